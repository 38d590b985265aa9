import type { Range } from '../memory/ranges.ts';
import type { MemorySpeeds } from './speeds.ts';

/** The builds of the kernels, narrowest first. */
export const INSTRUCTION_SETS = ['sse2', 'avx2', 'avx512'] as const;

export type InstructionSet = (typeof INSTRUCTION_SETS)[number];

/** The way in which the kernels run. It changes their speed, never their result. */
export interface Variant {
  readonly instructionSet: InstructionSet;
  /** Whether fills bypass the cache. */
  readonly streamingFill: boolean;
}

/** A logical CPU: its number, and which hardware thread of its core it is (0 for the first). */
export type Cpu = readonly [id: number, thread: number];

/** Of the CPUs that were started for a run, in a processor with two kinds of core. */
export interface CoreTypes {
  readonly performance: readonly number[];
  readonly efficiency: readonly number[];
}

/** A NUMA node: some CPUs, and the memory that is nearest to them. Either list may be empty. */
export interface MemoryNode {
  readonly id: number;
  readonly cpus: readonly number[];
  readonly ranges: readonly Range[];
}

/** Of the program's own heap. The peak includes the interpreter's fixed data, and any holes. */
export interface HeapUse {
  readonly usedBytes: number;
  readonly peakBytes: number;
}

/** What the platform found out about the machine at start. */
export interface SystemInfo {
  /** Such as `2.70`. Absent outside the firmware. */
  readonly efiVersion?: string;
  readonly firmwareVendor?: string;
  readonly cpuName: string;
  readonly cpuMegahertz?: number;
  /** Those that can run, in ascending order. */
  readonly cpus: readonly Cpu[];
  /** Absent in the firmware, where they are always physical. */
  readonly addresses?: 'physical' | 'virtual';
  readonly bootCpu: number;
  /** Absent unless there are several. */
  readonly nodes?: readonly MemoryNode[];
  readonly instructionSets: readonly InstructionSet[];
  /** What Rowcall itself occupies: image, heap, stack and mailboxes. */
  readonly ownRanges: readonly Range[];
  /** Not from the probe: it joins once a run has started the CPUs. */
  readonly coreTypes?: CoreTypes;
  readonly speeds?: MemorySpeeds;
  /** Of the record that TRIGGERONERR fills. */
  readonly triggerAddress?: number;
}
