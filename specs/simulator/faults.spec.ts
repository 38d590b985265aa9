import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { DEFAULT_GEOMETRY, rowsAway } from '../../effects/simulated/board/geometry.ts';
import { FAULT_KINDS } from '../../effects/simulated/faults/place.ts';
import { bench, START } from './bench.ts';

const A = 0x180000;
const B = 0x190040;
const ONES = 0xffffffff;
const PAIR = `address=${A},bit=0,aggressor=${B},aggressorBit=1`;

const faulty = (...faults: string[]) => bench({ faults });
const away = (rows: number): number => rowsAway(DEFAULT_GEOMETRY, A, rows);

/** What `watched` holds after each write. */
function trace(spec: string, watched: number, ...writes: [number, number][]): number[] {
  const { write, read } = faulty(spec);
  return writes.map(([address, word]) => {
    write(address, word);
    return read(watched);
  });
}

test('a stuck cell keeps its value, and its neighbours work', () => {
  assert.equal(trace(`stuck:address=${A},bit=3,value=1`, A, [A, 0], [A, 0xf0]), [8, 0xf8]);
  assert.equal(trace(`stuck:address=${A},bit=35,value=0`, A + 4, [A + 4, 0xff]), [0xf7]);
});

test('a transition fault fails in one direction only', () => {
  const spec = `transition:address=${A},bit=0,edge=fall`;
  assert.equal(trace(spec, A, [A, 0], [A, 3], [A, 0]), [0, 3, 1]);
});

test('an alias shares the cells of another address both ways', () => {
  const spec = `alias:address=${A},other=${B}`;
  assert.equal([...trace(spec, B, [A, 5]), ...trace(spec, A, [B, 6])], [5, 6]);
});

test('a dead address bit joins all addresses that differ in it alone', () => {
  assert.equal(trace('address-bit:bit=13', A, [A + 0x2000, 5], [A + 0x1000, 6]), [5, 5]);
});

test('an address with no cell loses what is written', () => {
  assert.equal(trace(`no-cell:address=${A},value=1`, A, [A, 5]), [ONES]);
});

test('an address with several cells writes both and reads their AND', () => {
  const spec = `several-cells:address=${A},other=${B}`;
  assert.equal(trace(spec, B, [A, 6]), [6]);
  assert.equal(trace(spec, A, [A, 6], [B, 3]), [6, 2]);
});

test('inversion coupling flips the victim at each edge of one direction', () => {
  const spec = `inversion:${PAIR},edge=rise`;
  assert.equal(trace(spec, A, [B, 2], [B, 2], [B, 0], [B, 2]), [1, 1, 1, 0]);
});

test('idempotent coupling forces the victim at an edge, and lets go', () => {
  const spec = `idempotent:${PAIR},edge=rise,value=1`;
  assert.equal(trace(spec, A, [B, 2], [B, 0], [B, 2], [A, 0]), [1, 1, 1, 0]);
});

test('state coupling holds the victim for as long as the state lasts', () => {
  const spec = `state:${PAIR},state=1,value=1`;
  assert.equal(trace(spec, A, [B, 2], [A, 0], [B, 0], [A, 0]), [1, 1, 1, 0]);
});

test('a span puts the aggressor in the same line, nearby, or half the memory away', () => {
  const [line, lines = 0, shares] = ['line', 'lines', 'shares'].map((span) => {
    const [{ spec }] = faulty(`state:address=${A},span=${span}`).board.faults;
    return Math.abs(Math.floor((Number(/aggressor=(\w+)/.exec(spec)?.[1]) - A) / 64));
  });
  assert.equal([line, lines > 0 && lines <= 128, shares], [0, true, 8192]);
});

test('a destructive read shows at once, and a deceptive one at the next read', () => {
  const twoReads = (kind: string): number[] => {
    const { write, read } = faulty(`${kind}:address=${A},bit=0,value=1`);
    write(A, 1);
    return [read(A), read(A)];
  };
  assert.equal(twoReads('read-destructive'), [0, 0]);
  assert.equal(twoReads('deceptive-read'), [1, 0]);
});

test('a neighbourhood fault needs all four neighbours', () => {
  const spec = `neighbourhood:address=${A},bit=1,pattern=15,value=1`;
  const seen = trace(spec, A, [A, 5], [away(-1), 2], [away(1), 2], [A, 4]);
  assert.equal(seen, [5, 5, 7, 4]);
});

test('a leaky cell fades only when it is left alone for long enough', () => {
  const { write, read, wait } = faulty(`retention:address=${A},bit=0,value=0,seconds=10`);
  write(A, 1);
  const seen = [9000, 9000, 10_001].map((durationMs) => {
    wait(durationMs);
    return read(A);
  });
  assert.equal(seen, [1, 1, 0]);
});

test('a bad lane spoils its own bit at its rate, and leaves the cells right', () => {
  const { read, board } = faulty('lane:bit=5,rate=0.2');
  const wrong = Array.from({ length: 8000 }, () => read(A)).filter((word) => word !== 0);
  assert.equal(new Set(wrong), new Set([32]));
  // One beat in eight carries the word that is read.
  assert.ok(wrong.length > 150 && wrong.length < 250, `${wrong.length} of 8000`);
  assert.not.ok(board.cells.line(A).some(Boolean));
});

test('a bad CPU spoils its own reads only', () => {
  const { read, board } = faulty('cpu:cpu=1,rate=1');
  const spoils = (cpu: number): boolean => {
    board.runningCpu = cpu;
    return Array.from({ length: 200 }, () => read(A)).some(Boolean);
  };
  assert.equal([spoils(0), spoils(1)], [false, true]);
});

function flips(parameters: string, hammering: (dram: ReturnType<typeof bench>) => void): boolean {
  const dram = faulty(`hammer:address=${A},bit=0,value=1,threshold=50000${parameters}`);
  hammering(dram);
  return dram.read(A) === 1;
}

test('a weak cell flips when its neighbours are opened often enough between refreshes', () => {
  const sides = [away(-1), away(1)];
  assert.ok(flips('', ({ hammer }) => hammer(sides, 3)));
  assert.not.ok(flips('', ({ hammer }) => hammer(sides, 2)));
  assert.not.ok(flips('', ({ hammer }) => hammer([away(-2), away(2)], 6)));
  assert.not.ok(
    flips('', ({ hammer }) => hammer([away(1)], 6)),
    'an open row is not opened again',
  );
  assert.not.ok(
    flips('', ({ hammer, wait }) => {
      hammer(sides, 2);
      wait(64);
      hammer(sides, 2);
    }),
  );
});

test('a tracker stops two-sided hammering, but not rows that hide behind decoys', () => {
  const sides = [away(-1), away(1)];
  const decoys = [away(-3), away(3)];
  assert.not.ok(flips(',tracker=2', ({ hammer }) => hammer(sides, 12)));
  assert.ok(flips(',tracker=2', ({ hammer }) => hammer([...decoys, ...decoys, ...sides], 12)));
});

test('two rows of one bank are slower to read in turn than rows of two banks', () => {
  const { touch, board } = faulty();
  const timeNs = (other: number): number => {
    const startNs = board.model.nowNs();
    for (let round = 0; round < 100; round++) [A, other].forEach(touch);
    return board.model.nowNs() - startNs;
  };
  assert.ok(timeNs(away(1)) > 2 * timeNs(A + DEFAULT_GEOMETRY.rowBytes));
});

test('the cache hides a faulty cell until its line is flushed', () => {
  const { store, load, board } = faulty(`stuck:address=${A},bit=0,value=0`);
  store(A, 1);
  assert.is(load(A), 1);
  board.model.flushCache();
  assert.is(load(A), 0);
});

test('an access outside the claimed memory throws', () => {
  assert.throws(() => faulty().touch(START - 64), /0xFFFC0, which is not claimed/);
});

test('each kind is placed by the seed, and its full SPEC places it again', () => {
  for (const kind of FAULT_KINDS.keys()) {
    const placed = (spec: string, seed: number) => bench({ faults: [spec], seed }).board.faults[0];
    const first = placed(kind, 1);
    assert.equal(placed(kind, 1), first);
    assert.is(placed(first.spec, 2).spec, first.spec);
    // A glitch strikes anywhere, and so has no place.
    if (kind === 'glitch') continue;
    assert.ok(
      [2, 3, 4, 5].some((seed) => JSON.stringify(placed(kind, seed)) !== JSON.stringify(first)),
      kind,
    );
  }
});

test('a bad SPEC is refused with its cause', () => {
  for (const [spec, cause] of [
    ['sticky', /"sticky": the kind must be one of stuck, /],
    ['stuck:bit', /"bit" is not NAME=VALUE/],
    ['stuck:bit=1,bit=2', /bit is given twice/],
    ['stuck:bit=64', /bit must be a number from 0 to 63, not "64"/],
    ['stuck:bit=1.5', /bit must be a whole number/],
    ['stuck:address=0x10', /address must be in free memory, from 0x100000 to 0x1FFFFF/],
    ['stuck:colour=red', /stuck takes address, bit, value, but not colour/],
    ['cpu:cpu=7', /cpu must be one of 0, 1/],
    [`alias:address=${A},other=${A + 8}`, /other must be in another line/],
  ] as const) {
    assert.throws(() => faulty(spec), cause);
  }
});

test.run();
