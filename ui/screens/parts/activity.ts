import type { View } from '../../../effects/loop/view.ts';
import { hexDigits } from '../../../machines/memory/address.ts';
import type { Pattern, Sweep } from '../../../machines/plans/sweep.ts';
import type { Run } from '../../../machines/run.ts';
import { formatDuration } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';

const hexWord = (word: number): string => `0x${hexDigits(word >>> 0, 8)}`;

function namePattern({ patterns }: Locale, { kind, value, inverted }: Pattern): string {
  if (kind === 'address' || kind === 'random' || kind === 'stripes') return patterns[kind];
  const word = kind === 'solid' || kind === 'toggle' ? value : 1 << value;
  return hexWord(inverted ? ~word : word);
}

function nameSweep(locale: Locale, sweep: Sweep): string {
  if ('pattern' in sweep) return namePattern(locale, sweep.pattern);
  if ('value' in sweep) return hexWord(sweep.value);
  return locale.patterns[sweep.kind];
}

/** What the test is doing at this moment, in a few words. */
export function activityOf(locale: Locale, { snapshot, live }: View, run: Run): string {
  const words = locale.running;
  if (snapshot.matches({ running: { work: 'preparing' } })) return words.preparing;
  if (run.stopCause) return words.stopping;
  if (run.heat.pausedSinceMs !== undefined) return '';
  if (run.test?.slowed) return words.slowed;
  if (run.test?.sleepingSinceMs !== undefined) {
    const endsAtMs = run.test.sleepingSinceMs + run.settings.BITFADESECS * 1000;
    return fill(words.waiting, { time: formatDuration(endsAtMs - live.nowMs + 999) });
  }
  const sweep = run.step?.sweeps[live.sweepInStep] ?? run.step?.sweeps.at(-1);
  return sweep ? fill(words.pattern, { pattern: nameSweep(locale, sweep) }) : '';
}
