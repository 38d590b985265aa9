import {
  type Area,
  boxes,
  type DrawList,
  glyphs,
  type Mark,
} from '../../../effects/screen/draw-list.ts';
import type { Frame, Row, TextSpan } from '../../screens/frame.ts';
import { displayWidth } from '../../screens/layout/measure.ts';
import { baselineIn, cellArea, inset, rowAt } from './grid.ts';
import type { Theme } from './marks.ts';

/** What lies behind a screen's body: a panel for each block of rows, one for all, or none. */
export type Panels = 'each' | 'one' | 'none';

/** A row's part in the backdrop. Rules and banners are drawn here, and leave their row no marks. */
export type Role = 'blank' | 'content' | 'divider' | 'banner';

const BANNER_TYPE_SCALE = 1.75;

export function roleOf(row: Row, { size, margin }: Frame): Role {
  const [first] = row;
  if (!first) return 'blank';
  if (first.kind === 'rule' && first.width >= size.columns - 2 * margin - 1) return 'divider';
  const isBanner = (span: Row[number]) => span.kind === 'text' && span.style.endsWith('Banner');
  return row.every(isBanner) ? 'banner' : 'content';
}

/** The first row and the count of each unbroken run of a role. */
function blocksOf(
  roles: readonly Role[],
  role: Role,
  from: number,
  to: number,
): [number, number][] {
  const blocks: [number, number][] = [];
  for (let row = from; row < to; row++) {
    const last = blocks.at(-1);
    if (roles[row] !== role) continue;
    if (last && last[0] + last[1] === row) last[1]++;
    else blocks.push([row, 1]);
  }
  return blocks;
}

function band(top: number, bottom: number, edgeAt: number, { grid, palette }: Theme): Mark {
  const area = { left: 0, top, width: grid.width, height: bottom - top };
  const edge = { ...area, top: edgeAt, height: grid.line };
  return { area, list: boxes(area, palette.panel) + boxes(edge, palette.edge) };
}

const radiusOf = ({ grid }: Theme): number => Math.round(grid.cellWidth * 0.7);

function panel(area: Area, theme: Theme): Mark {
  const { grid, palette } = theme;
  const radius = radiusOf(theme);
  const face = boxes(inset(area, grid.line, grid.line), palette.panel, radius - grid.line);
  return { area, list: boxes(area, palette.edge, radius) + face };
}

/** A single line with a free row above and below is set in large type. */
function banner(area: Area, rows: readonly Row[], theme: Theme): Mark {
  const { grid, palette } = theme;
  const spans = rows as readonly (readonly TextSpan[])[];
  const { ink, fill = ink } = palette.styles[spans[0]?.[0]?.style ?? 'plain'];
  const lines = spans.map((row) => row.reduce((all, { text }) => all + text, '').trim());
  const isHeadline = lines.length === 3 && lines[0] === '' && lines[2] === '';
  const lettering = lines.map((line, index) => {
    if (line === '') return '';
    const columns = displayWidth(line);
    const largest = Math.min(grid.cellWidth * BANNER_TYPE_SCALE, area.width / (columns + 2));
    const cellWidth = isHeadline ? Math.floor(largest) : grid.cellWidth;
    const offset = (index - (lines.length - 1) / 2) * grid.cellHeight;
    const left = area.left + ((area.width - columns * cellWidth) >> 1);
    return glyphs(line, left, baselineIn(area, cellWidth) + offset, cellWidth, ink, true);
  });
  return { area, list: boxes(area, fill, radiusOf(theme)) + lettering.join('') };
}

function shapesOf(frame: Frame, roles: readonly Role[], panels: Panels, theme: Theme): Mark[] {
  const { grid } = theme;
  const { margin, size, rows } = frame;
  const header = roles.indexOf('divider');
  const last = roles.lastIndexOf('divider');
  const footer = last > header ? last : roles.length;
  const middleOf = (row: number) => grid.top + Math.round((row + 0.5) * grid.cellHeight);
  // Where the frame's margin allows, half a column more.
  const across = Math.round(grid.cellWidth * (grid.left >= grid.cellWidth ? 1.5 : 1));
  const hasContent = (row: number) => roles[row] === 'content';
  const around = (first: number, count: number): Area => {
    const area = cellArea(grid, margin, first, size.columns - 2 * margin);
    const isCrowded = roles[first] === 'banner' && [first - 1, first + count].some(hasContent);
    const padding = isCrowded ? 0 : Math.round(grid.cellHeight * 0.3);
    return inset({ ...area, height: count * grid.cellHeight }, -across, -padding);
  };
  const blocks = blocksOf(roles, 'content', header + 1, footer);
  const start = blocks[0]?.[0] ?? footer;
  const sheet = around(start, footer - start - (roles[footer - 1] === 'blank' ? 1 : 0));
  const framed = { each: blocks.map((block) => around(...block)), one: [sheet], none: [] }[panels];
  return [
    band(0, middleOf(header), middleOf(header) - grid.line, theme),
    ...(last > header ? [band(middleOf(footer), grid.height, middleOf(footer), theme)] : []),
    ...framed.map((area) => panel(area, theme)),
    ...blocksOf(roles, 'banner', 0, roles.length).map(([first, count]) =>
      banner(around(first, count), rows.slice(first, first + count), theme),
    ),
    ...blocksOf(roles, 'divider', header + 1, footer).map(([row]) => {
      const area = { ...around(row, 1), top: middleOf(row), height: grid.line };
      return { area, list: boxes(area, theme.palette.edge) };
    }),
  ];
}

/** For each row, all that lies behind its marks. */
export function backdropOf(
  frame: Frame,
  roles: readonly Role[],
  panels: Panels,
  theme: Theme,
): DrawList[] {
  const { grid } = theme;
  const lists = roles.map(() => '');
  for (const { area, list } of shapesOf(frame, roles, panels, theme)) {
    const last = rowAt(grid, area.top + area.height - 1);
    for (let row = rowAt(grid, area.top); row <= last; row++) lists[row] += list;
  }
  return lists;
}
