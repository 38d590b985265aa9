/** A whole number or, below zero, the negative of a UEFI error number (see `status.ts`). */
export type Result = number;

/** An open file, until it is closed or deleted. */
export type FileHandle = number;

type Tile = [left: number, top: number, width: number, height: number, list: string];

export const OPEN = { toRead: 0, createFile: 1, createFolder: 2 } as const;
export const BOOT_PACKET = { dhcpAck: 0, proxyOffer: 1, pxeReply: 2 } as const;
export const RESET = { reboot: 0, powerOff: 2 } as const;

/**
 * The host functions of native/RowcallPkg/Application/Host.h, raw. Numbers go in as whole numbers
 * from 0 to 2^53; any other, or a buffer that is too short, stops the program.
 */
export interface Firmware {
  elapsedMicroseconds(): number;
  ticksPerSecond(): number;
  /** Fills an EFI_TIME. */
  readTime(time: Uint8Array): Result;
  /** Halts until the time is up or a key is waiting. */
  idle(durationMs: number): Result;

  print(...values: unknown[]): void;
  /** The scan code in the upper 16 bits, and the character in the lower. */
  readKey(): Result;
  /** Columns in the upper 16 bits, and rows in the lower. */
  readConsoleSize(): Result;
  showCursor(visible: 0 | 1): Result;
  clearConsole(attribute: number): Result;
  writeConsole(column: number, row: number, attribute: number, text: string): Result;
  readConsoleMode(): Result;
  setConsoleMode(mode: number): Result;
  /** These reach the consoles on serial lines, and no other. */
  countTerminals(): number;
  clearTerminals: Firmware['clearConsole'];
  writeTerminals: Firmware['writeConsole'];

  /** The width in pixels in the upper 16 bits, and the height in the lower. */
  readScreenSize(): Result;
  /** These two follow effects/screen/canvas.ts. */
  paintTile(...tile: Tile): Result;
  deflateTile(...values: [...Tile, adler: Uint8Array, output: Uint8Array]): number;
  /** Each fills the state and the mode of the first such device that has news. */
  readSimplePointer(state: Uint8Array, mode: Uint8Array): Result;
  readAbsolutePointer(state: Uint8Array, mode: Uint8Array): Result;

  /** The path starts at the program's folder, and uses backslashes. Gives a handle. */
  openFile(path: string, purpose: (typeof OPEN)[keyof typeof OPEN]): Result;
  closeFile(file: FileHandle): Result;
  /** Also closes it. */
  deleteFile(file: FileHandle): Result;
  fileSize(file: FileHandle): Result;
  /** These two give the number of bytes moved. */
  readFile(file: FileHandle, offsetBytes: number, bytes: Uint8Array): Result;
  writeFile(file: FileHandle, offsetBytes: number, bytes: Uint8Array): Result;
  truncateFile(file: FileHandle, sizeBytes: number): Result;
  flushFile(file: FileHandle): Result;
  /** Fills in the next EFI_FILE_INFO of an open folder, and gives its size: 0 after the last. */
  readFolderEntry(folder: FileHandle, entry: Uint8Array): Result;

  /** Fills an EFI_PXE_BASE_CODE_PACKET, if the program came from the network. */
  readBootPacket(kind: (typeof BOOT_PACKET)[keyof typeof BOOT_PACKET], packet: Uint8Array): Result;
  /** Gives the number of bytes. */
  readLoadOptions(options: Uint8Array): number;
  /** `route` is a ROUTE of Network.c, and `path` ends in a zero. Gives the number of bytes. */
  download(route: Uint8Array, path: Uint8Array, bytes: Uint8Array): Result;
  /** The firmware uses `path` and `bytes` until `endUpload`, which is due even after a failure. */
  startUpload(
    route: Uint8Array,
    path: Uint8Array,
    bytes: Uint8Array,
    tryCount: number,
    timeoutSeconds: number,
  ): Result;
  /** 0 while it is under way, and 1 once the server has it all. */
  pollUpload(): Result;
  endUpload(): void;

  /** `sizes` gets two 32-bit lengths, even if `map` is too small: the map's and a descriptor's. */
  readMemoryMap(map: Uint8Array, sizes: Uint8Array): Result;
  heapUsedBytes(): number;
  /** How far into its pages the heap has ever grown. */
  heapPeakBytes(): number;
  /** Fills in pairs of 64-bit addresses, and gives the number of pairs. */
  readOwnRanges(ranges: Uint8Array): number;
  /** Gives the address of tested, zeroed pages, which Rowcall keeps to its end. */
  allocateOwnPages(bytes: number): Result;
  claimPages(start: number, pageCount: number): Result;
  fencePages(start: number, pageCount: number): Result;
  releasePages(start: number, pageCount: number): Result;
  /** Carries on a WALK of Meter.c through claimed pages, and gives the ticks that it took. */
  timeWalk(start: number, walk: Uint8Array, durationMs: number): number;

  /** The bits of XCR0 that every CPU switches on for itself; 0 without AVX. */
  vectorState(): number;
  /** Must succeed before `readCpu` is called, or any worker is woken. */
  countCpus(): Result;
  /** Fills an EFI_PROCESSOR_INFORMATION. */
  readCpu(cpu: number, information: Uint8Array): Result;
  /** The workers use the table until `stopWorkers` succeeds, so it must live that long. */
  enlistWorkers(table: Uint8Array): Result;
  /** Wakes them to serve in the background. */
  startWorkers(): Result;
  /** Wakes them to serve for one slice, or until they have nothing to do, and waits for them. */
  runWorkers(sliceMs: number, timeoutMicroseconds: number): Result;
  /** Tells them to stop, and gives `notReady` for as long as one has not. */
  stopWorkers(): Result;

  /** These two take an INSTRUCTION of Instructions.h. A fault gives `unsupported`. */
  execute(instruction: Uint8Array): Result;
  executeOn(cpu: number, instruction: Uint8Array, timeoutMs: number): Result;
  /** Fails where the memory is not mapped. */
  copyMemory(address: number, copy: Uint8Array): Result;
  readPort(port: number, bytes: number): number;
  writePort(port: number, bytes: number, value: number): void;
  /** `register` holds bus, device, function and offset, as the configuration port takes them. */
  readPci(register: number, bytes: number): number;
  writePci(register: number, bytes: number, value: number): void;
  /** `value` is 8 bytes long, whatever the width. */
  readRegister(address: number, bytes: number, value: Uint8Array): void;
  writeRegister(address: number, bytes: number, value: Uint8Array): void;
  /** Gives the address that the configuration table holds for this GUID. */
  findTable(guid: Uint8Array): Result;
  stall(microseconds: number): Result;

  interceptMachineChecks(): Result;
  releaseMachineChecks(): void;
  takeMachineCheckCount(): number;

  /** These follow native/engine/engine.h. */
  engineStorageBytes(cpuCount: number): number;
  engineReportBytes(): number;
  engineInit(storageAddress: number, cpuCount: number, bootCpu: number): void;
  engineStart(job: Uint8Array): 0 | 1;
  engineWork(budgetMs: number): void;
  /** Returns early where `engineWork` would wait for other CPUs. */
  engineWorkWithoutWaiting(budgetMs: number): void;
  engineAwaitsOthers(): 0 | 1;
  enginePoll(report: Uint8Array): number;
  engineStopListing(): void;
  engineAbort(): void;
  engineArmTrigger(): number;

  pointerBits(): 32 | 64;
  efiRevision(): number;
  /** Fills in UTF-16, and gives the number of characters. */
  readVendor(name: Uint8Array): number;
  /** Fills in a part of the `.wording` section. */
  readWording(offsetBytes: number, bytes: Uint8Array): void;
  /** What the program returns once the script has ended: 0, or a UEFI error number. */
  setExitStatus(status: number): void;
  reset(type: (typeof RESET)[keyof typeof RESET]): Result;
}

declare const firmware: Firmware;

/** Exists only inside the boot file. */
export const hostFirmware = (): Firmware => firmware;
