import type { Context } from '../../machines/context.ts';
import type { Input } from '../../machines/events.ts';
import type { CoreTypes } from '../../machines/hardware/system.ts';
import { restricts } from '../../machines/settings/restrictions.ts';
import type { CpuidAnswer, Hardware, Processor } from './hardware.ts';

const FIRST_EXTENDED_LEAF = 0x8000_0000;
const VENDORS: Readonly<Record<number, 'intel' | 'amd'>> = {
  1970169159: 'intel', // "Genu"
  1752462657: 'amd', // "Auth"
  1869052232: 'amd', // "Hygo"
};

/** Beyond its last leaf, an Intel CPU answers with another leaf's data. This gives zeros. */
export function leafOf(processor: Processor, leaf: number, subleaf = 0): CpuidAnswer {
  const [lastLeaf] = processor.cpuid(leaf < FIRST_EXTENDED_LEAF ? 0 : FIRST_EXTENDED_LEAF);
  return leaf > lastLeaf ? [0, 0, 0, 0] : processor.cpuid(leaf, subleaf);
}

export function identityOf(processor: Processor) {
  const [signature] = leafOf(processor, 1);
  const baseFamily = (signature >>> 8) & 0xf;
  return {
    vendor: VENDORS[processor.cpuid(0)[1]],
    family: baseFamily + (baseFamily === 0xf ? (signature >>> 20) & 0xff : 0),
    model: ((signature >>> 4) & 0xf) | ((signature >>> 12) & 0xf0),
  };
}

/** How a vendor says that its cores differ, and which kind the asking core is. */
const HYBRIDS = {
  intel: {
    isHybrid: (processor: Processor) => (leafOf(processor, 7)[3] & (1 << 15)) !== 0,
    typeOf: (processor: Processor) => leafOf(processor, 0x1a)[0] >>> 24,
    types: { performance: 0x40, efficiency: 0x20 },
  },
  amd: {
    isHybrid: (processor: Processor) => (leafOf(processor, 0x8000_0026)[0] & (1 << 30)) !== 0,
    typeOf: (processor: Processor) => leafOf(processor, 0x8000_0026)[1] >>> 28,
    types: { performance: 0, efficiency: 1 },
  },
};

/** Only a core itself can tell, so these must be started. Undefined when all cores are alike. */
function readCoreTypes(hardware: Hardware, cpus: readonly number[]): CoreTypes | undefined {
  const { vendor } = identityOf(hardware.bootProcessor);
  const hybrid = vendor && HYBRIDS[vendor];
  if (!hybrid?.isHybrid(hardware.bootProcessor)) return undefined;
  const types = cpus.map((cpu) => {
    const processor = hardware.processor(cpu);
    return processor && hybrid.typeOf(processor);
  });
  const having = (type: number) => cpus.filter((_, index) => types[index] === type);
  return {
    performance: having(hybrid.types.performance),
    efficiency: having(hybrid.types.efficiency),
  };
}

export function identifyCores(hardware: Hardware | undefined, { config, run }: Context): Input[] {
  if (!hardware || !run || restricts(config, 'DISABLE_CPUINFO')) return [];
  const types = readCoreTypes(hardware, run.cpus);
  return types ? [{ type: 'cores.identified', ...types }] : [];
}
