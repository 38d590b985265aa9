import { join } from 'node:path';
import { Observable, Subject } from 'rxjs';
import { RunnerLost } from '../../../../effects/linux/channel.ts';
import { LOG_NAME } from '../../../../effects/log/writer.ts';
import type { View } from '../../../../effects/loop/view.ts';
import type { Platform } from '../../../../effects/platform.ts';
import type { Context } from '../../../../machines/context.ts';
import { describeNotice } from '../../../../machines/notices.ts';
import { exitCodeOf, verdictOf } from '../../../../machines/results/verdict.ts';
import type { Settings } from '../../../../machines/settings/settings.ts';
import { describeRun } from '../../../report/text.ts';
import { runRowcall } from '../../../session.ts';
import { type ExitCode, exitCodes } from '../../command.ts';
import { stoppingOnSignals } from '../../signals.ts';
import { print, printError, printWarning } from '../../terminal.ts';
import { createProgressDisplay } from './progress.ts';

/** Runs with its progress on the terminal, and tells the result. */
export async function testMemory(
  platform: Platform,
  overrides: Partial<Settings>,
  folder: string,
): Promise<ExitCode> {
  const stop$ = new Subject<void>();
  // Node notices a signal only between turns of its own loop.
  const pace = new Observable<void>((turn) => void setImmediate(() => turn.next()));
  const display = createProgressDisplay(process.stdout);
  let latest: Context | undefined;
  const onView = (view: View): void => {
    latest = view.snapshot.context;
    display.show(view);
  };
  try {
    const last = await stoppingOnSignals(
      () => stop$.next(),
      () => runRowcall({ platform, overrides, stop$, pace, onView }).finally(display.clear),
    );
    return conclude(last.context, folder);
  } catch (error) {
    if (!(error instanceof RunnerLost) || !latest?.run) throw error;
    printError(error.message);
    // Bad memory may be what killed it, and the errors that it found until then stand.
    return conclude({ ...latest, run: { ...latest.run, fatalCause: error.message } }, folder);
  }
}

function conclude({ run, notices }: Context, folder: string): ExitCode {
  if (!run) return exitCodes.incomplete;
  const verdict = verdictOf(run);
  const logged = notices.some(({ kind }) => kind === 'logFailed') ? [] : [LOG_NAME];
  const saved = [...logged, ...(run.savedReport ?? []).map(({ name }) => name)];
  print(
    ...describeRun({ run, verdict }, 'Result'),
    ...saved.map((name) => `Saved ${join(folder, name)}`),
  );
  // A run takes no notices once it has ended, and its report is saved after that.
  const told = run.notices.map(describeNotice);
  for (const notice of notices.map(describeNotice)) {
    if (!told.includes(notice)) printWarning(notice);
  }
  return exitCodeOf(verdict);
}
