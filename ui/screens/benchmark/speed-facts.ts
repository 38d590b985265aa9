import type { MemorySpeeds } from '../../../machines/hardware/speeds.ts';
import { formatDecimal, formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import type { Fact } from '../menu/fact-group.ts';
import { formatSpeed } from './phrases.ts';

/** For the system information. */
export function speedFacts(
  locale: Locale,
  { caches, memoryBytesPerSecond, latencyNs }: MemorySpeeds = { caches: [] },
): Fact[] {
  const words = locale.benchmark;
  const speed = (rate?: number) => (rate ? formatSpeed(locale, rate) : undefined);
  const number = latencyNs && formatDecimal(locale, latencyNs, 1);
  return [
    ...caches.map(
      ({ level, sizeBytes, bytesPerSecond }): Fact => [
        fill(words.cache, { level, size: formatSize(locale, sizeBytes) }),
        speed(bytesPerSecond),
      ],
    ),
    [locale.system.memory, speed(memoryBytesPerSecond)],
    [words.latency, number ? fill(words.nanoseconds, { number }) : undefined],
  ];
}
