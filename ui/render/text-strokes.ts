import type { ConsoleColour } from '../../effects/text-console.ts';
import { CELL, type Cell, type Frame, likeCells, type Row, type Style } from '../screens/frame.ts';
import { plotCells, plotLook } from './text-plot.ts';

type Colours = readonly [foreground: ConsoleColour, background: ConsoleColour];

/** Characters in one pair of colours: one write to the console. */
export interface Stroke {
  readonly column: number;
  readonly width: number;
  readonly text: string;
  readonly colours: Colours;
}

export const BACKGROUND = 'black';

/** EDK2 draws dark gray almost black, so it serves for lines and never for words. */
const FAINT: Colours = ['darkGray', BACKGROUND];

export const STYLE_COLOURS: Readonly<Record<Style, Colours>> = {
  plain: ['white', BACKGROUND],
  dim: ['lightGray', BACKGROUND],
  title: ['lightCyan', BACKGROUND],
  good: ['lightGreen', BACKGROUND],
  bad: ['lightRed', BACKGROUND],
  warning: ['yellow', BACKGROUND],
  selected: ['black', 'cyan'],
  key: ['black', 'lightGray'],
  goodBanner: ['white', 'green'],
  badBanner: ['white', 'red'],
  warningBanner: ['black', 'brown'],
};

type Look = readonly [glyph: string, colours: Colours];

/** Only glyphs that UEFI demands of every console. Each differs, for terminals without colour. */
const CELL_LOOKS: Readonly<Record<Cell, Look>> = {
  [CELL.gap]: [' ', STYLE_COLOURS.plain],
  [CELL.lit]: ['█', ['cyan', BACKGROUND]],
  [CELL.waiting]: ['░', STYLE_COLOURS.dim],
  [CELL.unused]: ['.', STYLE_COLOURS.dim],
  [CELL.warning]: ['!', STYLE_COLOURS.warningBanner],
  [CELL.error]: ['X', STYLE_COLOURS.badBanner],
};

const RULE: Look = ['─', FAINT];
const BAR_DONE: Look = ['═', STYLE_COLOURS.title];
const BAR_LEFT: Look = ['─', STYLE_COLOURS.dim];

export function strokesOf(row: Row, margin: number): Stroke[] {
  const strokes: Stroke[] = [];
  let column = margin;
  const add = (text: string, width: number, colours: Colours): void => {
    if (width > 0) strokes.push({ column, width, text, colours });
    column += width;
  };
  const repeat = ([glyph, colours]: Look, count: number) =>
    add(glyph.repeat(count), count, colours);
  for (const span of row) {
    if (span.kind === 'text') add(span.text, span.width, STYLE_COLOURS[span.style]);
    else if (span.kind === 'rule') repeat(RULE, span.width);
    else if (span.kind === 'plot') {
      for (const like of likeCells(plotCells(span.plot, span.width)[span.row] ?? '')) {
        const [glyph, colour] = plotLook(like.charAt(0));
        repeat([glyph, [colour, BACKGROUND]], like.length);
      }
    } else if (span.kind === 'bar') {
      const done = Math.floor(span.fraction * span.width);
      repeat(BAR_DONE, done);
      repeat(BAR_LEFT, span.width - done);
    } else {
      for (const like of likeCells(span.cells)) {
        repeat(CELL_LOOKS[like.charAt(0) as Cell], like.length);
      }
    }
  }
  return strokes;
}

/** The screen without its colours. */
export const textLinesOf = ({ rows, margin }: Frame): string[] =>
  rows.map((row) =>
    strokesOf(row, margin)
      .reduce((line, { text }) => line + text, ' '.repeat(margin))
      .trimEnd(),
  );
