import type { SystemInfo } from '../../machines/hardware/system.ts';
import type { Firmware } from './firmware.ts';
import { readOwnRanges } from './memory.ts';
import { readCpuName, readInstructionSets } from './processor.ts';
import { createBootProcessor } from './registers.ts';
import type { Topology } from './topology.ts';

const MAX_VENDOR_LENGTH = 64;

function readVendor(firmware: Firmware): string {
  const name = new Uint16Array(MAX_VENDOR_LENGTH);
  const length = firmware.readVendor(new Uint8Array(name.buffer));
  return String.fromCharCode(...name.subarray(0, length)).trim();
}

export function describeSystem(firmware: Firmware, { processors, bootCpu }: Topology): SystemInfo {
  const processor = createBootProcessor(firmware);
  const revision = firmware.efiRevision();
  return {
    efiVersion: `${revision >>> 16}.${String(revision & 0xffff).padStart(2, '0')}`,
    firmwareVendor: readVendor(firmware),
    cpuName: readCpuName(processor),
    cpuMegahertz: Math.round(firmware.ticksPerSecond() / 1e6),
    cpus: processors.map(({ id, thread }) => [id, thread]),
    bootCpu,
    instructionSets: readInstructionSets(processor, firmware.vectorState()),
    ownRanges: readOwnRanges(firmware),
  };
}
