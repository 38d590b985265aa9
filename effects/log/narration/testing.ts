/** What the log says from the first pass to the verdict. */

import type { Context } from '../../../machines/context.ts';
import type { EventOf } from '../../../machines/events.ts';
import { placerOf } from '../../../machines/hardware/placement.ts';
import { hexAddress, hexDigits } from '../../../machines/memory/address.ts';
import { testTitle } from '../../../machines/plans/catalogue.ts';
import { NO_RESULTS } from '../../../machines/results/results.ts';
import { sweepsOf } from '../../../machines/schedule/test-plan.ts';
import { describeMismatch, describePlacement, describeRange, ENDINGS } from '../phrases.ts';
import type { Narrators } from './narration.ts';

/** The event's own line holds them all. */
const MOST_SHARES_TOLD = 64;

/** Of one test over all passes, or else of the whole run. */
function describeCounts({ run }: Context, test?: number): string {
  const { errors, tests, overflowCount } = run?.results ?? NO_RESULTS;
  const count = test === undefined ? errors.count : (tests[test]?.errorCount ?? 0);
  return `error count: ${count}, buffer full count: ${overflowCount}`;
}

function describeStart({ procedure, shares }: EventOf<'test.started'>, { run, settings }: Context) {
  const span = describeRange([shares[0]?.[1] ?? 0, shares.at(-1)?.[2] ?? 0]);
  if (procedure === 'sweeps') return `Start memory range test (${span})`;
  if (procedure === 'bitFade') return `Start bit fade test (${span})`;
  const sides = settings.HAMMERMODE === 'SINGLE' ? 'single' : 'double';
  const hammering = run?.test && sweepsOf(run, run.test).find((sweep) => 'stepBytes' in sweep);
  return `Start ${sides}-sided hammer test (${span}, Step size: ${hexAddress(hammering?.stepBytes ?? 0)})`;
}

function describeShares({ shares, serial }: EventOf<'test.started'>): string[] {
  const told = shares
    .slice(0, MOST_SHARES_TOLD)
    .map(
      ([cpu, ...range]) => `CPU ${cpu} tests ${describeRange(range)}${serial ? ' in turn' : ''}`,
    );
  const untoldCount = shares.length - told.length;
  return untoldCount > 0 ? [...told, `${untoldCount} more shares are in the event above`] : told;
}

export const TESTING_NARRATORS: Narrators = {
  'seed.drawn': ({ heap }) =>
    heap ? [`Heap in use: ${heap.usedBytes} bytes (peak: ${heap.peakBytes})`] : [],

  'pass.started': ({ pass }, { settings }) => [`Starting pass #${pass} (of ${settings.NUMPASS})`],

  'test.started': (event, after) => [
    `Running test #${event.test} (${testTitle(event.test, after.config.customTests)})`,
    `MtSupportRunAllTests - Setting random seed to 0x${hexDigits(event.seed, 8)}`,
    describeStart(event, after),
    ...describeShares(event),
  ],

  'errors.found': ({ test, held, listed, unlisted }, after) => {
    const placeOf = placerOf(after);
    const tag = held ? '[MEM WARNING]' : '[MEM ERROR - Data]';
    const messages = listed.map(
      (mismatch) =>
        `${tag} ${describeMismatch(test, mismatch)}${describePlacement(placeOf(mismatch.address))}`,
    );
    if (!unlisted) return messages;
    const span = describeRange([unlisted.lowestAddress, unlisted.highestAddress]);
    return [
      ...messages,
      `Truncating due to too many errors: ${unlisted.count} more in test ${test} (${span})`,
    ];
  },

  'hammer.slowed': () => [
    'Fast hammering test failed. Hammering again, at the rate vendors allow.',
  ],

  'test.finished': ({ test, errorCount, skipped, at }, after, { run }) => {
    if (skipped) return [`Skipped test #${test}`];
    const seconds = ((at - (run?.test?.startedAtMs ?? at)) / 1000).toFixed(3);
    const onlyWarned = run?.test?.slowed && errorCount === 0;
    return [
      ...(onlyWarned ? ['Slow hammering test passed. Warnings reported'] : []),
      `MtSupportRunAllTests - Test execution time: ${seconds}s (Test ${test} cumulative ${describeCounts(after, test)})`,
    ];
  },

  'pass.finished': ({ pass }, after) => [
    `Finished pass #${pass} (of ${after.settings.NUMPASS}) (Cumulative ${describeCounts(after)})`,
  ],

  'run.finished': ({ ending, verdict, errorCount }) => [
    ...(ending === 'complete' ? [] : [ENDINGS[ending], 'Test aborted']),
    `Test result: ${verdict} (Errors: ${errorCount})`,
  ],
};
