import { testTitle } from '../../../../machines/plans/catalogue.ts';
import { formatDuration } from '../../../locales/format.ts';
import { speltOut } from '../../../report/spelt-out.ts';
import type { Chapter } from '../../recording/chapter.ts';
import type { Period } from '../../recording/tracks.ts';
import { gutterLabel, INK, type Pen } from '../drawing.tsx';
import { scaleOf, timeAt } from './time-scale.ts';

const ROW_PIXELS = 20;
const LEAST_TICK_PIXELS = 90;
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200];

function drawTicks(pen: Pen, width: number, chapter: Chapter): void {
  const [fromMs, toMs] = chapter.spanMs;
  const xOf = scaleOf(chapter, width);
  const leastSeconds = (((toMs - fromMs) / 1000) * LEAST_TICK_PIXELS) / width;
  const seconds = TICK_SECONDS.find((tick) => tick >= leastSeconds);
  const tickMs = 1000 * (seconds ?? Math.ceil(leastSeconds / 86_400) * 86_400);
  pen.fillStyle = INK.dim;
  for (let atMs = Math.ceil(fromMs / tickMs) * tickMs; atMs <= toMs; atMs += tickMs) {
    pen.fillRect(xOf(atMs), 3, 1, ROW_PIXELS - 6);
    if (xOf(atMs) < width - 50) pen.fillText(formatDuration(atMs), xOf(atMs) + 4, ROW_PIXELS / 2);
  }
}

/** The clock, the passes and the tests. */
export function testTrack(chapter: Chapter) {
  const { passes, tests } = chapter.tracks;
  const draw = (pen: Pen, width: number) => {
    const xOf = scaleOf(chapter, width);
    const band = ({ fromMs, toMs }: Period, row: number, number: number, ink: string) => {
      const [left, room] = [xOf(fromMs), xOf(toMs) - xOf(fromMs)];
      pen.fillStyle = ink;
      pen.fillRect(left, row * ROW_PIXELS, Math.max(1, room - 1), ROW_PIXELS - 2);
      pen.fillStyle = INK.text;
      const text = String(number);
      if (room > 7 * text.length + 4) pen.fillText(text, left + 3, (row + 0.5) * ROW_PIXELS);
    };
    drawTicks(pen, width, chapter);
    gutterLabel(pen, 'Pass', 1.5 * ROW_PIXELS);
    gutterLabel(pen, 'Test', 2.5 * ROW_PIXELS);
    for (const pass of passes) band(pass, 1, pass.pass, INK.band);
    // Those that failed come last, so that none is covered where tests share a pixel.
    for (const test of tests) if (!test.failed) band(test, 2, test.test, INK.band);
    for (const test of tests) if (test.failed) band(test, 2, test.test, '#a82a35');
  };
  const describe = (across: number) => {
    const atMs = timeAt(chapter, across);
    const test = tests.find(({ fromMs, toMs }) => fromMs <= atMs && atMs <= toMs);
    return test && speltOut(testTitle(test.test, chapter.replayed?.run.config.customTests));
  };
  return { label: 'Passes and tests', height: 3 * ROW_PIXELS, draw, describe };
}
