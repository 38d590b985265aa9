import type { Chapter } from '../../recording/chapter.ts';
import { gutterLabel, INK, type Pen } from '../drawing.tsx';
import { scaleOf } from './time-scale.ts';

const LABEL_PIXELS = 12;
/** Any more would push the screen out of sight while one scrubs. */
const ALL_LANES_PIXELS = 256;
const PADDING_PIXELS = 6;
const LEAST_MARK_PIXELS = 4;

/** The columns in which each CPU worked, as stretches. Steps that share a column cost nothing more. */
function stretchesOf({ tracks }: Chapter, xOf: (atMs: number) => number) {
  const stretches = new Map<number, [left: number, right: number][]>();
  let drawn = { cpus: [] as readonly number[], right: -1 };
  for (const { fromMs, toMs, cpus } of tracks.steps) {
    const [left, right] = [xOf(fromMs), xOf(toMs) + 1];
    if (cpus === drawn.cpus && right === drawn.right) continue;
    drawn = { cpus, right };
    for (const cpu of cpus) {
      const own = stretches.get(cpu) ?? [];
      const last = own.at(-1);
      if (last && left <= last[1]) last[1] = right;
      else own.push([left, right]);
      stretches.set(cpu, own);
    }
  }
  return stretches;
}

/** A lane for each CPU: when it tested, and when it saw errors. */
export function laneTrack(chapter: Chapter) {
  const { marks } = chapter.tracks;
  const started = chapter.replayed?.run.cpus ?? [];
  const cpus = [...new Set([...started, ...marks.map(({ cpu }) => cpu)])].sort((a, b) => a - b);
  if (cpus.length === 0) return undefined;
  const lanePixels = Math.max(
    1,
    Math.min(LABEL_PIXELS, Math.floor(ALL_LANES_PIXELS / cpus.length)),
  );
  const lanesPerLabel = 2 ** Math.ceil(Math.log2(LABEL_PIXELS / lanePixels));
  const tops = new Map(cpus.map((cpu, lane) => [cpu, PADDING_PIXELS + lane * lanePixels]));
  const failing = new Set(marks.filter(({ kind }) => kind !== 'warning').map(({ cpu }) => cpu));

  const draw = (pen: Pen, width: number) => {
    const xOf = scaleOf(chapter, width);
    const stretches = stretchesOf(chapter, xOf);
    const middleOf = (cpu: number) => (tops.get(cpu) ?? 0) + lanePixels / 2;
    const labelled: number[] = [];
    // A failing CPU is named first, wherever its lane lies.
    for (const cpu of [...failing, ...cpus.filter((_, lane) => lane % lanesPerLabel === 0)]) {
      if (labelled.some((y) => Math.abs(y - middleOf(cpu)) < LABEL_PIXELS)) continue;
      labelled.push(middleOf(cpu));
      gutterLabel(pen, `CPU ${cpu}`, middleOf(cpu), failing.has(cpu) ? INK.error : INK.dim);
    }
    const thickness = Math.max(1, lanePixels - 1);
    for (const [cpu, top] of tops) {
      // Thin lanes are shaded in groups, one for each label.
      const group = Math.floor((top - PADDING_PIXELS) / lanePixels / lanesPerLabel);
      pen.globalAlpha = lanesPerLabel > 1 && group % 2 === 1 ? 0.7 : 1;
      pen.fillStyle = INK.track;
      pen.fillRect(0, top, width, thickness);
      pen.fillStyle = INK.work;
      for (const [left, right] of stretches.get(cpu) ?? []) {
        pen.fillRect(left, top, right - left, thickness);
      }
    }
    pen.globalAlpha = 1;
    const height = Math.max(LEAST_MARK_PIXELS, thickness);
    for (const { atMs, cpu, kind } of marks) {
      pen.fillStyle = INK[kind];
      pen.fillRect(
        xOf(atMs) - 2,
        Math.floor(middleOf(cpu) - height / 2),
        LEAST_MARK_PIXELS,
        height,
      );
    }
  };
  const describe = (_: number, y: number) => {
    const cpu = cpus[Math.floor((y - PADDING_PIXELS) / lanePixels)];
    return cpu === undefined ? undefined : `CPU ${cpu}${failing.has(cpu) ? ': failed' : ''}`;
  };
  const height = cpus.length * lanePixels + 2 * PADDING_PIXELS;
  return { label: `Lanes of ${cpus.length} CPUs`, height, draw, describe };
}
