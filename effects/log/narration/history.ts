import { describeRange } from '../phrases.ts';
import type { Narrators } from './narration.ts';

export const HISTORY_NARRATORS: Narrators = {
  'fence.applied': ({ fenced, refused }) => [
    ...fenced.map((range) => `Fenced off: ${describeRange(range)}`),
    ...refused.map((range) => `Could not be fenced off: ${describeRange(range)}`),
  ],
};
