import type { MemorySpeeds } from '../../../machines/hardware/speeds.ts';
import { formatDecimal, formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { formatSpeed } from './phrases.ts';

/** For the system information. */
export function speedFacts(
  locale: Locale,
  { caches, memoryBytesPerSecond, latencyNs }: MemorySpeeds = { caches: [] },
): [label: string, value: string | undefined][] {
  const words = locale.benchmark;
  const speed = (rate?: number) => (rate ? formatSpeed(locale, rate) : undefined);
  const number = latencyNs && formatDecimal(locale, latencyNs, 1);
  return [
    ...caches.map(({ level, sizeBytes, bytesPerSecond }): [string, string | undefined] => [
      fill(words.cache, { level, size: formatSize(locale, sizeBytes) }),
      speed(bytesPerSecond),
    ]),
    [locale.system.memory, speed(memoryBytesPerSecond)],
    [words.latency, number ? fill(words.nanoseconds, { number }) : undefined],
  ];
}
