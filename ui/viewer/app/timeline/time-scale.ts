import type { Chapter } from '../../recording/chapter.ts';

export const timeAt = ({ spanMs: [fromMs, toMs] }: Chapter, across: number): number =>
  fromMs + across * (toMs - fromMs);

/** From a time to its column of pixels. */
export const scaleOf =
  ({ spanMs: [fromMs, toMs] }: Chapter, width: number) =>
  (atMs: number): number =>
    Math.round(((atMs - fromMs) / (toMs - fromMs)) * (width - 1));
