import type { InstructionSet } from '../../machines/hardware/system.ts';
import { leafOf } from '../hardware/cpu-identity.ts';
import type { Processor } from '../hardware/hardware.ts';

const FEATURES_LEAF = 7;
const NAME_LEAVES = [0x8000_0002, 0x8000_0003, 0x8000_0004];

/** What each needs of that leaf's EBX, and of XCR0: a CPU may have what a hypervisor withholds. */
const WIDE_SETS = [
  { name: 'avx2', features: 1 << 5, state: 0x07 },
  { name: 'avx512', features: (1 << 5) | (1 << 16), state: 0xe7 },
] as const;

export function readCpuName(processor: Processor): string {
  const words = Uint32Array.from(NAME_LEAVES.flatMap((leaf) => leafOf(processor, leaf)));
  const [name = ''] = String.fromCharCode(...new Uint8Array(words.buffer)).split('\0');
  return name.replace(/\s+/g, ' ').trim() || 'Unknown CPU';
}

export function readInstructionSets(processor: Processor, enabledState: number): InstructionSet[] {
  const [, present] = leafOf(processor, FEATURES_LEAF);
  const usable = WIDE_SETS.filter(
    ({ features, state }) => (present & features) === features && (enabledState & state) === state,
  );
  return ['sse2', ...usable.map(({ name }) => name)];
}
