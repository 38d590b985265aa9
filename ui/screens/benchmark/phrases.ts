import type { BenchmarkResult, Setup } from '../../../machines/benchmark/result.ts';
import { megabytesOf } from '../../../machines/hardware/speeds.ts';
import { KIB } from '../../../machines/memory/address.ts';
import { formatList, formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';

export const setupValues = ({ benchmark }: Locale, { method, access, widthBits }: Setup) => ({
  method: benchmark.methods[method],
  access: benchmark.accesses[access],
  widthBits: fill(benchmark.bits, { count: widthBits }),
});

export function describeResult(locale: Locale, result: BenchmarkResult): string {
  const { widthBits: width, ...others } = setupValues(locale, result);
  return `${result.date}  ${fill(locale.benchmark.setup, { width, ...others })}`;
}

/** Both methods have bytes along the bottom, so one graph can hold both. */
export function describeAxes(locale: Locale, results: readonly BenchmarkResult[]): string {
  const methods = new Set(results.map(({ method }) => locale.benchmark.methods[method]));
  return fill(locale.benchmark.axes, { methods: formatList(locale, [...methods]) });
}

export const formatShortSize = (locale: Locale, bytes: number): string =>
  bytes < KIB ? fill(locale.benchmark.bytes, { number: bytes }) : formatSize(locale, bytes);

export const formatSpeed = ({ benchmark }: Locale, bytesPerSecond: number): string =>
  fill(benchmark.speed, { number: Math.round(megabytesOf(bytesPerSecond)) });
