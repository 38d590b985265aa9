import type { View } from '../../../../effects/loop/view.ts';
import { localeOf } from '../../../locales/languages.ts';
import { paletteOf } from '../../../render/graphics/palette.ts';
import { strokesOf } from '../../../render/text-strokes.ts';
import { CELL, likeCells, type Span } from '../../../screens/frame.ts';
import { frameOf } from '../../../screens/screen.ts';

const SIZE = { columns: 100, rows: 31 };

const CELL_NAMES = new Map<string, string>(
  Object.entries(CELL).map(([name, cell]) => [cell, name]),
);

const css = (colour?: number): string | undefined =>
  colour === undefined ? undefined : `#${colour.toString(16).padStart(6, '0')}`;

/** Every span has its width in cells, so that columns line up in any font and language. */
function Piece({ span, palette }: { span: Span; palette: ReturnType<typeof paletteOf> }) {
  const width = `${span.width}ch`;
  switch (span.kind) {
    case 'text': {
      const { ink, fill, isBold } = palette.styles[span.style];
      const look = { color: css(ink), background: css(fill), fontWeight: isBold ? 700 : 400 };
      return <span style={{ width, ...look }}>{span.text}</span>;
    }
    case 'rule':
      return <span class="rule" style={{ width }} />;
    case 'bar':
      return <span class="bar" style={{ width, '--done': `${span.fraction * 100}%` }} />;
    case 'cells':
      return (
        <>
          {likeCells(span.cells).map((like, index) => (
            <span
              key={index}
              class={`cells ${CELL_NAMES.get(like.charAt(0))}`}
              style={{ width: `${like.length}ch` }}
            />
          ))}
        </>
      );
    case 'plot':
      return <span style={{ width }}>{strokesOf([span], 0).map(({ text }) => text)}</span>;
  }
}

/** The tester's own screen, laid out by its own code from the replayed state. */
export function Screen({ view }: { view: View }) {
  const { LANG, BGCOLOR } = view.snapshot.context.settings;
  const palette = paletteOf(BGCOLOR);
  const { rows, margin } = frameOf(view, SIZE, localeOf(LANG));
  const look = {
    background: css(palette.background),
    '--track': css(palette.track),
    '--lit': css(palette.lit),
    paddingLeft: `${margin}ch`,
  };
  return (
    <section class="card monitor" aria-label="Screen">
      <h2>Screen</h2>
      <div class="screen" lang={LANG} style={look}>
        {rows.map((row, line) => (
          <div key={line}>
            {row.map((span, index) => (
              <Piece key={index} span={span} palette={palette} />
            ))}
          </div>
        ))}
      </div>
    </section>
  );
}
