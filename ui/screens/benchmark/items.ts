import { placeOfItem } from '../../../machines/benchmark/state.ts';
import type { Context } from '../../../machines/context.ts';
import { formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { truncated } from '../layout/spans.ts';
import { describeResult, setupValues } from './phrases.ts';

const NAME_WIDTH = 32;

const fileOf = ({ benchmark }: Context, item?: string) => benchmark.saved[placeOfItem(item) ?? -1];

/** What the benchmark's items show besides, or in place of, their labels. */
export function benchmarkItemText(locale: Locale, context: Context, item: string) {
  const { setup, chosen, saved } = context.benchmark;
  if (Object.hasOwn(setup, item)) {
    return { value: setupValues(locale, setup)[item as keyof typeof setup] };
  }
  const file = fileOf(context, item);
  if (!file) return undefined;
  if ('problem' in file) {
    const name = truncated(file.name, NAME_WIDTH).text;
    return { mark: ' ! ', label: `${name}  (${locale.benchmark.problems[file.problem]})` };
  }
  const mark = chosen.includes(saved.indexOf(file)) ? '[x]' : '[ ]';
  return { mark, label: describeResult(locale, file.result) };
}

/** Tells more of the selected file, and whether the list is whole. */
export function savedResultNotes(locale: Locale, context: Context): string[] {
  const { menu, benchmark } = context;
  const file = fileOf(context, menu.item);
  if (file && 'result' in file) {
    return [file.name, `${file.result.cpuName}, ${formatSize(locale, file.result.ramBytes)}`];
  }
  const count = benchmark.unlistedCount;
  return menu.item === 'graph' && count > 0 ? [fill(locale.benchmark.unlisted, { count })] : [];
}
