import type { CpuProgress } from '../../../effects/engine/engine.ts';
import type { Cpu } from '../../../machines/hardware/system.ts';
import type { Run } from '../../../machines/run.ts';
import { CELL, type Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { cells, phrase, space, spread, text } from '../layout/spans.ts';
import { fixed, type Section } from '../layout/stack.ts';
import { flow } from '../layout/wrap.ts';
import type { Page } from '../page.ts';
import { legend } from './legend.ts';

const NAMED_CPU_WIDTH = 6;
const MOST_NAMED_ROWS = 2;
const LABEL_WIDTH = 4;
const GROUP_CELLS = 8;
const GROUPS_IN_ROW = 8;
const SCREEN_ROWS_PER_GRID_ROW = 6;
const GROUPS = new RegExp(`.{1,${GROUP_CELLS}}`, 'g');

/** Indexed by CPU number. */
const statesAtRest = memoise((present: readonly Cpu[], used: readonly number[]): string[] => {
  const states = Array<string>((present.at(-1)?.[0] ?? 0) + 1).fill(CELL.unused);
  for (const cpu of used) states[cpu] = CELL.waiting;
  return states;
});

const namedCpus = (states: string, width: number): Row[] =>
  flow(
    [...states].map((state, cpu) => [text(`${String(cpu).padStart(2)} `, 'dim'), cells(state)]),
    width,
    2,
  );

/** Where even a cell for each CPU is too much, neighbours share one, and the busiest shows. */
function gridOfCpus(states: string, mostRows: number): Row[] {
  const rowCells = GROUP_CELLS * GROUPS_IN_ROW;
  const cpusInCell = Math.ceil(states.length / (rowCells * mostRows));
  const busiest = (some: string) =>
    [CELL.lit, CELL.waiting].find((state) => some.includes(state)) ?? CELL.unused;
  const shown =
    cpusInCell > 1 ? states.replace(new RegExp(`.{1,${cpusInCell}}`, 'g'), busiest) : states;
  return Array.from({ length: Math.ceil(shown.length / rowCells) }, (_, row) => {
    const groups = shown.slice(row * rowCells, (row + 1) * rowCells).match(GROUPS) ?? [];
    const label = String(row * rowCells * cpusInCell).padStart(LABEL_WIDTH);
    return [text(label, 'dim'), cells(CELL.gap + groups.join(CELL.gap))];
  });
}

const sectionOf = memoise((page: Page, states: string, busy: number, count: number): Section => {
  const { width, height, locale } = page;
  const words = locale.cpus;
  const title = [text(words.heading, 'title'), space(2), ...phrase(words.amount, { busy, count })];
  const key = legend([
    [CELL.lit, words.busy],
    [CELL.waiting, words.waiting],
    ...(states.includes(CELL.unused) ? [[CELL.unused, words.unused] as const] : []),
  ]);
  const rows =
    states.length <= MOST_NAMED_ROWS * Math.floor(width / NAMED_CPU_WIDTH)
      ? namedCpus(states, width)
      : gridOfCpus(states, Math.max(1, Math.floor(height / SCREEN_ROWS_PER_GRID_ROW)));
  return fixed([...spread(title, key, width), ...rows]);
});

export function cpuSection(page: Page, run: Run, progress: readonly CpuProgress[]): Section {
  const states = statesAtRest(run.system.cpus, run.cpus).slice();
  let busyCount = 0;
  for (const { cpu, busy } of progress) {
    if (!busy) continue;
    states[cpu] = CELL.lit;
    busyCount++;
  }
  return sectionOf(page, states.join(''), busyCount, run.cpus.length);
}
