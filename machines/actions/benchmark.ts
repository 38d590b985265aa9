import { castDraft } from 'immer';
import { type BenchmarkResult, CHOICES, type Setup, sizesOf } from '../benchmark/result.ts';
import { MOST_GRAPHED, placeOfItem } from '../benchmark/state.ts';
import { walkOf } from '../benchmark/walk.ts';
import { dateTimeAt } from '../calendar.ts';
import type { Context } from '../context.ts';
import { limitsOf, ramBytes } from '../memory/claim.ts';
import { sizeOf } from '../memory/ranges.ts';
import { itemChosenBy } from '../menu/pages.ts';
import { command, fold, type Situation } from './define.ts';

function measured({ benchmark }: Context): BenchmarkResult {
  const [result] = benchmark.graphed;
  if (!result) throw new Error('No benchmark has started');
  return result;
}

const chosenItem = ({ context, event }: Situation): string | undefined =>
  event.type === 'key.pressed' ? itemChosenBy(context, event.key) : undefined;

const isChoice = (item = ''): item is keyof Setup => Object.hasOwn(CHOICES, item);

export const benchmarkActions = {
  takeNextChoice: fold<'key.pressed'>(({ benchmark: { setup } }, event, before) => {
    const name = chosenItem({ context: before, event });
    if (!isChoice(name)) return;
    const options: readonly unknown[] = CHOICES[name];
    Object.assign(setup, { [name]: options[(options.indexOf(setup[name]) + 1) % options.length] });
  }),

  clearGraph: fold(({ benchmark }) => {
    benchmark.graphed = [];
    delete benchmark.block;
  }),
  prepareBenchmark: command(({ settings }) => ({
    type: 'benchmark.prepare',
    limits: limitsOf(settings),
  })),
  beginResult: fold<'benchmark.prepared'>(({ benchmark }, { block, at }, before) => {
    benchmark.block = castDraft(block);
    benchmark.graphed = [
      {
        date: dateTimeAt(before.boot, at),
        cpuName: before.system.cpuName,
        ramBytes: ramBytes(before.menu.regions),
        ...before.benchmark.setup,
        blockBytes: sizeOf(block),
        points: [],
      },
    ];
  }),
  /** A timer, however short, lets the loop read the keys and draw. */
  startPause: command(() => ({ type: 'timer.start', timer: 'benchmark', durationMs: 0 })),
  cancelPause: command(() => ({ type: 'timer.cancel', timer: 'benchmark' })),
  measurePoint: command((context) => {
    const result = measured(context);
    const start = context.benchmark.block?.[0];
    const sizeBytes = sizesOf(result)[result.points.length];
    if (start === undefined || sizeBytes === undefined) throw new Error('No point is due');
    return { type: 'benchmark.measure', start, sizeBytes, walk: walkOf(result, sizeBytes) };
  }),
  releaseBlock: command(({ benchmark: { block } }) => ({ type: 'benchmark.release', block })),
  notePoint: fold<'benchmark.measured'>(({ benchmark }, { sizeBytes, bytesPerSecond }) => {
    benchmark.graphed[0]?.points.push([sizeBytes, bytesPerSecond]);
  }),
  noteBenchmarkCancelled: fold(({ menu }) => {
    menu.reply = { kind: 'cancelled' };
  }),
  noteBenchmarkFailure: fold<'benchmark.failed'>(({ menu }, { cause }) => {
    menu.reply = { kind: 'failed', cause };
  }),
  saveResult: command((context) => ({ type: 'benchmark.save', result: measured(context) })),
  exportBitmap: command((context) => ({ type: 'benchmark.export', as: 'bitmap', context })),
  exportPage: command((context) => ({ type: 'benchmark.export', as: 'page', context })),

  listResults: command(() => ({ type: 'benchmark.list' })),
  noteResults: fold<'benchmark.listed'>(({ benchmark }, { saved, unlistedCount }) => {
    Object.assign(benchmark, { saved, unlistedCount, chosen: [] });
  }),
  explainNoResults: fold(({ menu }) => {
    menu.reply = { kind: 'noResults' };
  }),
  switchResult: fold(({ benchmark, menu }, _, { benchmark: { saved, chosen } }) => {
    const place = placeOfItem(menu.item) ?? -1;
    const file = saved[place];
    if (!file) return;
    if ('problem' in file) menu.reply = { kind: file.problem, name: file.name, cause: file.cause };
    else if (chosen.includes(place)) benchmark.chosen = chosen.filter((other) => other !== place);
    else if (chosen.length < MOST_GRAPHED) benchmark.chosen.push(place);
    else menu.reply = { kind: 'graphIsFull' };
  }),
  explainNoneChosen: fold(({ menu }) => {
    menu.reply = { kind: 'noneChosen' };
  }),
  graphChosen: fold(({ benchmark }, _, { benchmark: { saved, chosen } }) => {
    const files = chosen.flatMap((place) => saved[place] ?? []);
    benchmark.graphed = castDraft(files.flatMap((file) => ('result' in file ? [file.result] : [])));
  }),
};

export const benchmarkGuards = {
  changesSetup: (situation: Situation) => isChoice(chosenItem(situation)),
  isLastPoint: ({ context }: Situation) => {
    const result = measured(context);
    return result.points.length + 1 >= sizesOf(result).length;
  },
  listsNothing: ({ event }: Situation) =>
    event.type === 'benchmark.listed' && event.saved.length === 0,
  choosesResult: (situation: Situation) => placeOfItem(chosenItem(situation)) !== undefined,
  graphsChosen: (situation: Situation) =>
    chosenItem(situation) === 'graph' && situation.context.benchmark.chosen.length > 0,
};
