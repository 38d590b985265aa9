import type { Cell, Row } from '../frame.ts';
import { cells, space, text } from '../layout/spans.ts';

export const legend = (entries: readonly (readonly [Cell, string])[]): Row =>
  entries
    .flatMap(([cell, meaning]) => [space(2), cells(cell), text(` ${meaning}`, 'dim')])
    .slice(1);
