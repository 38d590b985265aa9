import type { InstructionSet } from '../../machines/hardware/system.ts';
import type { Firmware } from './firmware.ts';
import { CRecord } from './record.ts';

const LEAF = { lastBasic: 0, extendedFeatures: 7, lastExtended: 0x8000_0000 } as const;
const NAME_LEAVES = [0x8000_0002, 0x8000_0003, 0x8000_0004];
const REGISTER = { eax: 0, ebx: 4 } as const;

/** What each needs of leaf 7's EBX, and of XCR0: a CPU may have what a hypervisor withholds. */
const WIDE_SETS = [
  { name: 'avx2', features: 1 << 5, state: 0x07 },
  { name: 'avx512', features: (1 << 5) | (1 << 16), state: 0xe7 },
] as const;

export function cpuid(firmware: Firmware, leaf: number, subleaf = 0): CRecord {
  const registers = new CRecord(16);
  const first = leaf < LEAF.lastExtended ? LEAF.lastBasic : LEAF.lastExtended;
  firmware.cpuid(first, 0, registers.bytes);
  // Beyond its last leaf, an Intel CPU answers with another leaf's data.
  if (leaf > registers.read32(REGISTER.eax)) registers.bytes.fill(0);
  else firmware.cpuid(leaf, subleaf, registers.bytes);
  return registers;
}

export function readCpuName(firmware: Firmware): string {
  const codes = NAME_LEAVES.flatMap((leaf) => [...cpuid(firmware, leaf).bytes]);
  const [name = ''] = String.fromCharCode(...codes).split('\0');
  return name.replace(/\s+/g, ' ').trim() || 'Unknown CPU';
}

export function readInstructionSets(firmware: Firmware): InstructionSet[] {
  const present = cpuid(firmware, LEAF.extendedFeatures).read32(REGISTER.ebx);
  const enabled = firmware.vectorState();
  const usable = WIDE_SETS.filter(
    ({ features, state }) => (present & features) === features && (enabled & state) === state,
  );
  return ['sse2', ...usable.map(({ name }) => name)];
}
