import { hexDigits } from '../../../machines/memory/address.ts';
import { SERIES_COLOURS } from '../../render/graphics/plot.ts';
import { type Scales, SPEED_DIVISIONS } from '../../screens/benchmark/scales.ts';
import { element, type Markup } from '../markup.ts';

const SIZE = { width: 820, height: 400 };
const PLOT = { left: 64, top: 14, width: 724, height: 354 };
const MOST_SIZE_LABELS = 12;

export const colourOf = (series: number): string => `#${hexDigits(SERIES_COLOURS[series] ?? 0, 6)}`;

const xOf = (across: number): string => (PLOT.left + across * PLOT.width).toFixed(1);
const yOf = (up: number): string => (PLOT.top + (1 - up) * PLOT.height).toFixed(1);

function axes({ sizes, speeds }: Scales): Markup[] {
  const stride = Math.ceil(sizes.length / MOST_SIZE_LABELS);
  const rule = (d: string) => element('path', { d, stroke: '#dde3e9' });
  return [
    ...speeds.flatMap((speed, tick) => {
      const y = yOf(tick / SPEED_DIVISIONS);
      const place = { x: xOf(0), y, dx: '-14', dy: '4', 'text-anchor': 'end' };
      return [rule(`M${xOf(0)} ${y}H${xOf(1)}`), element('text', place, speed)];
    }),
    ...sizes.flatMap((size, tick) => {
      const x = xOf(tick / (sizes.length - 1));
      const label = element('text', { x, y: yOf(0), dy: '24' }, size);
      return tick % stride === 0 ? [rule(`M${x} ${yOf(0)}V${yOf(1)}`), label] : [];
    }),
  ];
}

/** The graph as SVG, so that the page needs no other file and prints sharply. */
export function graphDrawing(scales: Scales, description: string): Markup {
  const lines = scales.curves.map(({ series, points }) =>
    element('polyline', {
      points: points.map(([across, up]) => `${xOf(across)},${yOf(up)}`).join(' '),
      fill: 'none',
      stroke: colourOf(series),
      'stroke-width': '2.5',
      'stroke-linejoin': 'round',
    }),
  );
  const numbers = scales.curves.flatMap(({ series, points, numberedPoint }) => {
    const [across, up] = points[numberedPoint] ?? [0, 0];
    const [x, y] = [xOf(across), yOf(up)];
    return [
      element('circle', { cx: x, cy: y, r: '9', fill: colourOf(series) }),
      element('text', { x, y, dy: '4', fill: '#fff', 'font-weight': '700' }, series + 1),
    ];
  });
  const attributes = {
    viewBox: `0 0 ${SIZE.width} ${SIZE.height}`,
    role: 'img',
    'aria-label': description,
    'font-size': '12',
    'text-anchor': 'middle',
    fill: '#4d5a68',
  };
  return element('svg', attributes, ...axes(scales), ...lines, ...numbers);
}
