import type { View } from '../../../effects/loop/view.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import type { Style } from '../frame.ts';

const SHOWN_MS = 5000;

/** What became of a screenshot, for a few seconds after it. */
export function screenshotNote(
  { screenshot: words }: Locale,
  view: View,
): [string, Style] | undefined {
  const { screenshot } = view.snapshot.context;
  if (!screenshot || view.live.nowMs - screenshot.atMs > SHOWN_MS) return undefined;
  return 'name' in screenshot
    ? [fill(words.saved, screenshot), 'good']
    : [fill(words.failed, screenshot), 'warning'];
}
