import type { Context } from '../context.ts';
import type { ConfigSource } from '../events.ts';
import { testsOnOffer } from '../menu/pages.ts';
import { imposedSettings } from '../settings/restrictions.ts';
import type { Settings } from '../settings/settings.ts';
import { type Unfinished, WORK_SETTINGS } from './checkpoint.ts';

/** After this many crashes a run is concluded with what it has. */
export const MOST_CRASHES = 5;

/** One crash may be a power cut. The second in one test is likely that test's doing. */
const MOST_CRASHES_IN_TEST = 2;

/** For the boot after one that died starting the other CPUs. */
export const ONE_CPU: Partial<Settings> = { CPUSEL: 'SINGLE', CPUNUM: null, CPULIST: null };

export function canResume(context: Context): boolean {
  const { history, notices, settings } = context;
  const work = history.unfinished?.settings;
  // Without a log the crashes cannot be counted, and the same one could recur for ever.
  if (!work || notices.some(({ kind }) => kind === 'logFailed')) return false;
  if (!work.TSTLIST?.every((test) => testsOnOffer(context).includes(test))) return false;
  // Someone who changes an unattended stick's config means the new one.
  return (
    settings.AUTOMODE === 0 ||
    WORK_SETTINGS.every((name) => String(work[name]) === String(settings[name]))
  );
}

/** An earlier boot's choices give way to what keeps this one from hanging. */
function stillAllowed(
  settings: Partial<Settings>,
  { restrictions = [], hungOnCpus }: ConfigSource,
): Partial<Settings> {
  const imposed = { ...imposedSettings(restrictions), ...(hungOnCpus && ONE_CPU) };
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !(name in imposed)));
}

/** Where to go on: at the start of the test that was running, as the memory has lost its data. */
export function resumptionOf(unfinished: Unfinished, config: ConfigSource): Unfinished {
  const { results, test, testsDone } = unfinished;
  const crashesHere = unfinished.crashesHere + (test === undefined ? 0 : 1);
  const skips = crashesHere >= MOST_CRASHES_IN_TEST;
  return {
    ...unfinished,
    settings: stillAllowed(unfinished.settings, config),
    testsDone: testsDone + (skips ? 1 : 0),
    crashesHere: skips ? 0 : crashesHere,
    results: {
      ...results,
      crashCount: results.crashCount + 1,
      skippedCount: results.skippedCount + (skips ? 1 : 0),
    },
  };
}
