export type AccessBytes = 1 | 2 | 4;

export type PciAddress = readonly [bus: number, device: number, deviceFunction: number];

export type CpuidAnswer = readonly [eax: number, ebx: number, ecx: number, edx: number];

/** The registers of one logical CPU. */
export interface Processor {
  cpuid(leaf: number, subleaf?: number): CpuidAnswer;
  /** Undefined when the CPU has no such register. */
  readMsr(index: number): bigint | undefined;
  /** False when the CPU refuses. */
  writeMsr(index: number, value: bigint): boolean;
}

/** The machine-check exception. One that the CPU cannot go on from resets the machine. */
export interface MachineChecks {
  /** Does nothing where the firmware keeps the exception for itself. */
  intercept(): void;
  release(): void;
  /** How many were raised since the last call. */
  takeCount(): number;
}

/** Raw access to the machine. It knows no device: the drivers beside this file do. */
export interface Hardware {
  readPort(port: number, bytes: AccessBytes): number;
  writePort(port: number, bytes: AccessBytes, value: number): void;
  /** All ones where there is no device. */
  readPci(address: PciAddress, offset: number, bytes: AccessBytes): number;
  writePci(address: PciAddress, offset: number, bytes: AccessBytes, value: number): void;
  /** One access of that width, to a register in the physical address space. */
  readRegister(address: number, bytes: AccessBytes | 8): bigint;
  writeRegister(address: number, bytes: AccessBytes | 8, value: bigint): void;
  /** A copy of a firmware table. Undefined when that memory is out of reach. */
  readMemory(address: number, lengthBytes: number): Uint8Array | undefined;
  /** Where the firmware's entry point for these tables lies. */
  findTable(kind: 'smbios2' | 'smbios3' | 'acpi'): number | undefined;
  readonly bootProcessor: Processor;
  /** Another CPU answers only while it is started for a run. Undefined when it does not. */
  processor(cpu: number): Processor | undefined;
  readonly machineChecks?: MachineChecks;
  stall(microseconds: number): void;
}
