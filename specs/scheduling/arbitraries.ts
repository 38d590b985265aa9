import fc from 'fast-check';
import type { Cpu, MemoryNode } from '../../machines/hardware/system.ts';
import { ADDRESS_LIMIT, GIB, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import type { Range } from '../../machines/memory/ranges.ts';
import type { Region, RegionKind } from '../../machines/memory/regions.ts';

const MOST_CPUS = 1024;

/** From one page to a TiB, with every order of size as likely as the next. */
const wholePages = fc
  .integer({ min: 0, max: 28 })
  .chain((bits) => fc.integer({ min: 1, max: 2 ** bits }))
  .map((pages) => pages * PAGE_BYTES);

const anyBytes = fc.oneof(
  { weight: 6, arbitrary: wholePages },
  { weight: 3, arbitrary: fc.integer({ min: 1, max: 4 }).map((pages) => pages * PAGE_BYTES) },
  { weight: 1, arbitrary: fc.integer({ min: 0, max: 3 * PAGE_BYTES }) },
);

const regionKind = fc.oneof(
  fc.constant<RegionKind>('free'),
  fc.constantFrom<RegionKind>('free', 'loader', 'firmware', 'unusable', 'special', 'reserved'),
);

/** Regions that touch or leave holes, in any order, and not always on page boundaries. */
const memoryMap = fc
  .tuple(
    fc.constantFrom(0, 0, MIB, 4 * GIB - MIB, 2 ** 51),
    fc.array(fc.tuple(fc.oneof(fc.constant(0), anyBytes), anyBytes, regionKind), {
      minLength: 1,
      maxLength: 30,
    }),
  )
  .chain(([base, pieces]) => {
    let end = base;
    const regions = pieces.map(([holeBytes, sizeBytes, kind]): Region => {
      const start = end + holeBytes;
      end = start + sizeBytes;
      return [start, end, kind];
    });
    return fc.shuffledSubarray(regions, { minLength: regions.length });
  });

/** Limits fall near the edges of regions, where the mistakes are. Some pairs are crossed. */
function limitsNear(regions: Region[]): fc.Arbitrary<Range> {
  const nearEdge = fc
    .tuple(
      fc.constantFrom(...regions.flatMap((region) => [region[0], region[1]])),
      fc.integer({ min: -2 * PAGE_BYTES, max: 2 * PAGE_BYTES }),
    )
    .map(([edge, offset]) => Math.max(0, edge + offset));
  return fc.tuple(
    fc.oneof(fc.constant(0), nearEdge),
    fc.oneof(fc.constant(ADDRESS_LIMIT), nearEdge),
  );
}

export const anyMemory = memoryMap.chain((regions) =>
  fc.record({
    regions: fc.constant(regions),
    limits: limitsNear(regions),
    reserveBytes: fc.constantFrom(0, PAGE_BYTES, 16 * MIB),
  }),
);

const cpuNumber = fc.oneof(fc.nat(8), fc.nat(MOST_CPUS - 1));

/** Some CPUs are switched off, so the numbers have holes. */
export const anySystem = fc
  .tuple(
    fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: MOST_CPUS })),
    fc.boolean(),
    fc.constantFrom(1, 2, 4),
    fc.array(cpuNumber),
    fc.nat(),
  )
  .map(([count, isFull, threadsPerCore, switchedOff, bootPlace]) => {
    const length = isFull && count > 8 ? MOST_CPUS : count;
    const bootCpu = bootPlace % length;
    const cpus = Array.from({ length }, (_, id): Cpu => [id, id % threadsPerCore]);
    return { bootCpu, cpus: cpus.filter(([id]) => id === bootCpu || !switchedOff.includes(id)) };
  });

export const anyCpuSettings = fc.record({
  CPUSEL: fc.constantFrom('PARALLEL', 'SEQ', 'RROBIN', 'SINGLE'),
  CPUNUM: fc.option(cpuNumber, { freq: 2 }),
  CPULIST: fc.oneof(fc.constant(null), fc.constant(null), fc.uniqueArray(cpuNumber)),
  DISABLEMP: fc.integer({ min: 0, max: 9 }).map((draw) => Number(draw === 5)),
  ENABLEHT: fc.constantFrom(0, 1),
});

/** Nodes as a bad table may give them: with holes, overlaps, ragged edges and CPUs named twice. */
export function nodesAround(claimed: readonly Range[]): fc.Arbitrary<MemoryNode[]> {
  const edge = fc
    .tuple(fc.constantFrom(...claimed), fc.nat(4), fc.constantFrom(0, 0, 100))
    .map(([[start, end], quarters, rag]) => start + ((end - start) / 4) * quarters + rag);
  const range = fc.tuple(edge, edge).map(([a, b]): Range => [Math.min(a, b), Math.max(a, b)]);
  return fc
    .array(fc.record({ cpus: fc.array(cpuNumber), ranges: fc.array(range, { maxLength: 3 }) }))
    .map((nodes) => nodes.map((node, id) => ({ id, ...node })));
}
