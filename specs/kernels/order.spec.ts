import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LINE_BYTES, MIB, PAGE_BYTES } from '../../machines/memory/address.ts';
import { fill, march, ZEROS } from '../../machines/plans/patterns.ts';
import { wasmBench } from './wasm-bench.ts';

for (const direction of ['up', 'down'] as const) {
  test(`a March element ${direction} checks no line that was fetched before its turn`, () => {
    // More than one chunk, and the last is too short to look ahead in.
    const [start, end] = [MIB, 5 * MIB + 5 * PAGE_BYTES];
    const cached = new Set<number>();
    const checked: number[] = [];
    let fetches = 0;
    const fetch = (address) => {
      cached.add(Number(address));
      fetches++;
    };
    const bench = wasmBench([start, end], {
      prefetchLine: fetch,
      prefetchLineNear: fetch,
      flushLine(address) {
        assert.ok(address >= start && address < end, 'a flush outside the range could fault');
        cached.delete(Number(address));
      },
      checkLine(address) {
        assert.not.ok(cached.has(Number(address)), `${address} comes from the cache`);
        checked.push(Number(address));
      },
    });
    bench.run([fill(ZEROS), march(direction, ZEROS)]);

    const lines = Array.from(
      { length: (end - start) / LINE_BYTES },
      (_, n) => start + n * LINE_BYTES,
    );
    assert.equal(checked, direction === 'up' ? lines : lines.reverse());
    assert.ok(fetches > 100, 'it does look ahead');
    assert.is(cached.size, 0);
  });
}

test.run();
