import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import CRC32 from 'crc-32';
import * as assert from 'uvu/assert';
import type { EventOf, RowcallEvent } from '../../machines/events.ts';
import { MIB } from '../../machines/memory/address.ts';
import { requireBuiltFile } from '../../ui/cli/dist.ts';
import type { Outcome } from './guest.ts';

const EXIT_CODES = { PASS: 0, FAIL: 1, 'INCOMPLETE FAIL': 1, 'INCOMPLETE PASS': 3, 'N/A': 3 };

const ERROR_LINE =
  /\[MEM ERROR - Data\] Test: (\d+), CPU: (\d+), Address: (\w+), Expected: (\w+), Actual: (\w+)/g;

/** Runs the built command. */
export const rowcall = (...args: string[]) =>
  spawnSync(process.execPath, [requireBuiltFile('rowcall.js'), ...args], {
    encoding: 'utf8',
    maxBuffer: 64 * MIB,
    timeout: 300_000,
  });

/** Read without the product's own reader, so that a fault in that cannot hide itself. */
export const eventsOf = <Type extends RowcallEvent['type']>(log: string, type: Type) =>
  [...log.matchAll(/^.{19} - \[EVENT\] \d+ \w{8} (.*)\r$/gm)]
    .map(([, json]) => JSON.parse(json))
    .filter((event): event is EventOf<Type> => event.type === type);

/**
 * Checks that `replay --verify` tells what the guest itself wrote: the verdict, every error and
 * the reports on the stick. Returns the last run, as `--json` gives it.
 */
export function verifiedRun({ log, logPath, files }: Pick<Outcome, 'log' | 'logPath' | 'files'>) {
  const { status, stdout, stderr } = rowcall('replay', logPath, '--verify', '--json');
  assert.ok(stdout, stderr);
  const { runs, verification } = JSON.parse(stdout);
  assert.ok(verification.ok, stderr);
  assert.equal(verification.unchecked, []);
  assert.ok(verification.matched.decisions > eventsOf(log, 'step.started').length);
  assert.is(status, EXIT_CODES[runs.at(-1).verdict]);

  deepStrictEqual(
    runs.filter(({ ending }) => ending).map((run) => `${run.verdict} (Errors: ${run.errorCount})`),
    [...log.matchAll(/ - Test result: (.*)\r/g)].map(([, result]) => result),
  );
  deepStrictEqual(
    runs
      .flatMap(({ errors }) => errors)
      .map(({ test, cpu, address, expected, actual }) =>
        [test, cpu, address, expected, actual].join().replaceAll('0x', ''),
      ),
    [...log.matchAll(ERROR_LINE)].map((fields) => fields.slice(1).join()),
  );

  // The replay made the reports again and compared their checksums with these.
  const saved = eventsOf(log, 'report.saved');
  assert.is(verification.matched.reports, saved.length);
  for (const { name, crc32 } of saved.flatMap((event) => event.files)) {
    assert.is(CRC32.buf(readFileSync(files[name])) >>> 0, crc32, name);
  }
  return { ...runs.at(-1), reportCount: saved.length };
}
