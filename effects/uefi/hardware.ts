import type { Hardware, PciAddress } from '../hardware/hardware.ts';
import type { Firmware } from './firmware.ts';
import { reachOf } from './memory-map.ts';
import { createBootProcessor, reachWorker } from './registers.ts';

/** Each GUID as four little-endian words, the preferred one first. */
const TABLE_GUIDS = {
  smbios2: [[0xeb9d2d31, 0x11d32d88, 0x9000169a, 0x4dc13f27]],
  smbios3: [[0xf2fd1544, 0x4a2c9794, 0xbbe52e99, 0x94e320cf]],
  acpi: [
    [0x8868e871, 0x11d3e4f1, 0x800022bc, 0x81883cc7],
    [0xeb9d2d30, 0x11d32d88, 0x9000169a, 0x4dc13f27],
  ],
} as const;

/** What the two configuration ports reach. */
const PCI_SPACE_BYTES = 256;

const allOnes = (bytes: number): bigint => (1n << BigInt(8 * bytes)) - 1n;

const pciRegister = ([bus, device, deviceFunction]: PciAddress, offset: number): number =>
  (bus << 16) | (device << 11) | (deviceFunction << 8) | offset;

export function createUefiHardware(firmware: Firmware, bootCpu: () => number): Hardware {
  const limit = reachOf(firmware);
  const reaches = (address: number, bytes: number) => address > 0 && address + bytes <= limit;
  const bootProcessor = createBootProcessor(firmware);
  const word = new DataView(new ArrayBuffer(8));
  const wordBytes = new Uint8Array(word.buffer);

  return {
    readPort: (port, bytes) => firmware.readPort(port, bytes),
    writePort: (port, bytes, value) => firmware.writePort(port, bytes, value >>> 0),
    readPci: (address, offset, bytes) =>
      offset < PCI_SPACE_BYTES
        ? firmware.readPci(pciRegister(address, offset), bytes)
        : Number(allOnes(bytes)),
    writePci(address, offset, bytes, value) {
      if (offset >= PCI_SPACE_BYTES) return;
      firmware.writePci(pciRegister(address, offset), bytes, value >>> 0);
    },
    readRegister(address, bytes) {
      if (!reaches(address, bytes)) return allOnes(bytes);
      firmware.readRegister(address, bytes, wordBytes);
      return word.getBigUint64(0, true) & allOnes(bytes);
    },
    writeRegister(address, bytes, value) {
      word.setBigUint64(0, value, true);
      if (reaches(address, bytes)) firmware.writeRegister(address, bytes, wordBytes);
    },
    readMemory(address, lengthBytes) {
      if (!reaches(address, lengthBytes)) return undefined;
      const copy = new Uint8Array(lengthBytes);
      return firmware.copyMemory(address, copy) < 0 ? undefined : copy;
    },
    findTable: (kind) =>
      TABLE_GUIDS[kind]
        .map((guid) => firmware.findTable(new Uint8Array(Uint32Array.from(guid).buffer)))
        .find((address) => address > 0),
    bootProcessor,
    processor: (cpu) => (cpu === bootCpu() ? bootProcessor : reachWorker(firmware, cpu)),
    machineChecks: {
      intercept: () => void firmware.interceptMachineChecks(),
      release: () => firmware.releaseMachineChecks(),
      takeCount: () => firmware.takeMachineCheckCount(),
    },
    stall: (microseconds) => void firmware.stall(Math.ceil(microseconds)),
  };
}
