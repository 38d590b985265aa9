import type { Firmware } from './firmware.ts';
import { CRecord } from './record.ts';

export interface ListedCpu {
  /** The firmware's number for it. */
  readonly id: number;
  readonly apicId: number;
  readonly thread: number;
}

export interface Topology {
  /** Those that can run, in ascending order. */
  readonly processors: readonly ListedCpu[];
  readonly bootCpu: number;
}

export const BOOT_CPU_ALONE: Topology = {
  processors: [{ id: 0, apicId: 0, thread: 0 }],
  bootCpu: 0,
};

const MAX_CPUS = 1024;
const INFORMATION = { apicId: 0, flags: 8, thread: 20, bytes: 48 } as const;
const IS_BOOT_CPU = 0b001;
const IS_ENABLED_AND_HEALTHY = 0b110;

/** Without MP Services, or with an answer that names no boot CPU, only that CPU is used. */
export function readTopology(firmware: Firmware): Topology {
  const count = Math.min(firmware.countCpus(), MAX_CPUS);
  const information = new CRecord(INFORMATION.bytes);
  const processors: ListedCpu[] = [];
  let bootCpu: number | undefined;
  for (let id = 0; id < count; id++) {
    if (firmware.readCpu(id, information.bytes) < 0) continue;
    const flags = information.read32(INFORMATION.flags);
    if (flags & IS_BOOT_CPU) bootCpu ??= id;
    if (id !== bootCpu && (flags & IS_ENABLED_AND_HEALTHY) !== IS_ENABLED_AND_HEALTHY) continue;
    const apicId = information.read32(INFORMATION.apicId);
    processors.push({ id, apicId, thread: information.read32(INFORMATION.thread) });
  }
  return bootCpu === undefined ? BOOT_CPU_ALONE : { processors, bootCpu };
}
