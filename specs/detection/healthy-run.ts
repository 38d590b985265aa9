import { createRandom, type Random } from '../../effects/simulated/random.ts';
import type { Cpu } from '../../machines/hardware/system.ts';
import { GIB, KIB, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import type { Region } from '../../machines/memory/regions.ts';
import { TEST_NUMBERS } from '../../machines/plans/catalogue.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

/** Small regions that touch or leave holes: from page 0, across 4 GiB, or very high. */
function oddMap(random: Random): Region[] {
  let end = random.pick([0, MIB, 4 * GIB - 16 * KIB, 2 ** 44]);
  return Array.from({ length: 1 + random.below(6) }, (_, index): Region => {
    const start = end + random.pick([0, 0, 0, 1000, PAGE_BYTES, 3 * PAGE_BYTES, GIB]);
    // Three pages hold a whole one that is not page 0, wherever they start.
    const pages = (index === 0 ? 3 : 1) + random.below(10);
    end = start + pages * PAGE_BYTES + random.pick([0, 0, 0, 520]);
    return [start, end, index === 0 ? 'free' : random.pick(['free', 'free', 'firmware'] as const)];
  });
}

function oddMachine(seed: number): Scenario {
  const random = createRandom(seed);
  const threads = random.pick([1, 2]);
  const length = random.pick([1, 2, 3, 4, 5, 7, 12, 17, 64]);
  const settings = {
    AUTOMODE: 1,
    TSTLIST: TEST_NUMBERS.join(','),
    NUMPASS: random.pick([1, 1, 1, 2]),
    CPUSEL: random.pick(['SINGLE', 'PARALLEL', 'PARALLEL', 'RROBIN', 'SEQ']),
    ENABLEHT: random.below(2),
    MEMCACHE: random.pick([1, 1, 1, 0]),
    HAMMERMODE: random.pick(['SINGLE', 'DOUBLE']),
    BITFADESECS: 1,
  };
  return {
    seed,
    config: Object.entries(settings)
      .map(([name, value]) => `${name}=${value}`)
      .join('\n'),
    regions: oddMap(random),
    cpus: Array.from({ length }, (_, id): Cpu => [id, id % threads]),
    cacheBytes: random.pick([256, 4 * KIB, 32 * KIB]),
    geometry: { rowBytes: 4 * KIB, banks: random.pick([2, 16]), xorBanks: random.below(2) === 1 },
  };
}

/** Runs every test in a whole session on a machine without faults. Says what went wrong, if any. */
export async function healthyRunProblem(seed: number): Promise<string | undefined> {
  const { verdict, run } = await simulate(oddMachine(seed));
  const { errors, warnings, tests } = run.results;
  const finished = Object.keys(tests).length;
  if (verdict === 'PASS' && warnings.count === 0 && finished === TEST_NUMBERS.length) return;
  return `Seed ${seed}: ${verdict}, ${errors.count} errors, ${warnings.count} warnings, ${finished} tests`;
}
