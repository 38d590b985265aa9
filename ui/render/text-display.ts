import type { View } from '../../effects/loop/view.ts';
import type { TextConsole } from '../../effects/text-console.ts';
import { plainLocaleOf } from '../locales/languages.ts';
import type { Row, Size } from '../screens/frame.ts';
import { startWithin } from '../screens/layout/measure.ts';
import { frameOf } from '../screens/screen.ts';
import { BACKGROUND, STYLE_COLOURS, type Stroke, strokesOf } from './text-strokes.ts';

interface DrawnRow {
  readonly row: Row;
  readonly strokes: readonly Stroke[];
}

function endOf(strokes: readonly Stroke[]): number {
  const last = strokes.at(-1);
  return last ? last.column + last.width : 0;
}

/** The strokes that turn a row that shows `before` into one that shows `after`. */
function changes(before: readonly Stroke[], after: readonly Stroke[], margin: number): Stroke[] {
  let index = 0;
  const changed = after.filter(({ column, text, colours }) => {
    while ((before[index]?.column ?? Infinity) < column) index++;
    const old = before[index];
    return old?.column !== column || old.text !== text || old.colours !== colours;
  });
  const column = Math.max(margin, endOf(after));
  const width = endOf(before) - column;
  if (width > 0)
    changed.push({ column, width, text: ' '.repeat(width), colours: STYLE_COLOURS.plain });
  return changed;
}

/** Shows views on a text console, writing only what has changed since the last one. */
export function createTextDisplay(console: TextConsole): (view: View) => void {
  let shownSize: Size | undefined;
  let drawn: DrawnRow[] = [];
  return (view) => {
    const size = console.size();
    if (size.columns !== shownSize?.columns || size.rows !== shownSize.rows) {
      console.clear(BACKGROUND);
      shownSize = size;
      drawn = [];
    }
    const locale = plainLocaleOf(view.snapshot.context.settings.LANG);
    const { rows, margin } = frameOf(view, size, locale);
    drawn = rows.slice(0, size.rows).map((row, line) => {
      const before = drawn[line];
      if (before?.row === row) return before;
      const strokes = strokesOf(row, margin);
      for (const { column, width, text, colours } of changes(
        before?.strokes ?? [],
        strokes,
        margin,
      )) {
        // The last column stays empty: a write there may wrap, or scroll the screen.
        const room = size.columns - 1 - column;
        if (room > 0)
          console.write(column, line, width > room ? startWithin(text, room) : text, ...colours);
      }
      return { row, strokes };
    });
  };
}
