import { type Area, boxes, type DrawList, type Mark } from '../../../effects/screen/draw-list.ts';
import type { Frame, Row } from '../../screens/frame.ts';
import { BLANK } from '../../screens/layout/stack.ts';
import { backdropOf, type Panels, type Role, roleOf } from './backdrop.ts';
import { rowAt, topOfRow } from './grid.ts';
import { marksOf, type Theme } from './marks.ts';

interface Line {
  readonly row: Row;
  readonly role: Role;
  readonly marks: readonly Mark[];
  /** All of the marks. */
  readonly list: DrawList;
}

function notIn(marks: readonly Mark[], others: readonly Mark[]): Area[] {
  const kept = new Set(others.map(({ list }) => list));
  return marks.filter(({ list }) => !kept.has(list)).map(({ area }) => area);
}

/** The stretches of one row in which marks came or went. */
function changedAreas(before: readonly Mark[], after: readonly Mark[]): Area[] {
  const changed = [...notIn(before, after), ...notIn(after, before)];
  const joined: Area[] = [];
  for (const area of changed.sort((a, b) => a.left - b.left)) {
    const last = joined.at(-1);
    if (!last || area.left > last.left + last.width) joined.push(area);
    else {
      const width = Math.max(last.width, area.left + area.width - last.left);
      joined[joined.length - 1] = { ...last, width };
    }
  }
  return joined;
}

/** The picture as draw lists, from which any part can be painted again. It holds no pixels. */
export class Scene {
  readonly #ground: DrawList;
  #lines: readonly Line[] = [];
  #backdrop: readonly DrawList[] = [];
  #panels?: Panels;
  #margin = 0;

  constructor(readonly theme: Theme) {
    const { width, height } = theme.grid;
    this.#ground = boxes({ left: 0, top: 0, width, height }, theme.palette.background);
  }

  /** Gives the areas that must be painted again. */
  show(frame: Frame, panels: Panels): Area[] {
    const { grid } = this.theme;
    const [before, behind] = [this.#lines, this.#backdrop];
    let isRearranged = panels !== this.#panels;
    this.#lines = Array.from({ length: grid.size.rows }, (_, index) => {
      const row = frame.rows[index] ?? BLANK;
      const old = before[index];
      if (old?.row === row) return old;
      const role = roleOf(row, frame);
      isRearranged ||= role !== old?.role || role === 'banner';
      const marks = role === 'content' ? marksOf(row, frame.margin, index, this.theme) : [];
      return { row, role, marks, list: marks.map(({ list }) => list).join('') };
    });
    this.#panels = panels;
    this.#margin = frame.margin;
    if (isRearranged) {
      const roles = this.#lines.map(({ role }) => role);
      this.#backdrop = backdropOf(frame, roles, panels, this.theme);
    }
    return this.#lines.flatMap((line, index) => {
      const old = before[index];
      if (old && behind[index] === this.#backdrop[index]) {
        return old.list === line.list ? [] : changedAreas(old.marks, line.marks);
      }
      const top = topOfRow(grid, index);
      return [{ left: 0, top, width: grid.width, height: topOfRow(grid, index + 1) - top }];
    });
  }

  /** The part of an area in each row of the screen, with the shapes that paint it. */
  slices({ left, top, width, height }: Area): Mark[] {
    const { grid } = this.theme;
    const slices: Mark[] = [];
    const bottom = Math.min(grid.height, top + height);
    const shownWidth = Math.min(width, grid.width - left);
    for (let from = top, row = rowAt(grid, top); from < bottom; row++) {
      const to = Math.min(bottom, topOfRow(grid, row + 1));
      const list = this.#ground + this.#backdrop[row] + this.#lines[row]?.list;
      slices.push({ area: { left, top: from, width: shownWidth, height: to - from }, list });
      from = to;
    }
    return slices;
  }

  /** The key that a click on this pixel stands for. */
  keyAt(x: number, y: number): string | undefined {
    const { grid } = this.theme;
    let column = Math.floor((x - grid.left) / grid.cellWidth) - this.#margin;
    if (column < 0) return undefined;
    for (const span of this.#lines[rowAt(grid, y)]?.row ?? BLANK) {
      if (column < span.width) return span.kind === 'text' ? span.action?.key : undefined;
      column -= span.width;
    }
    return undefined;
  }
}
