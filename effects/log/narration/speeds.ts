import { type MemorySpeeds, megabytesOf } from '../../../machines/hardware/speeds.ts';

export const describeSpeed = (bytesPerSecond: number): string =>
  `${Math.round(megabytesOf(bytesPerSecond))} MB/s`;

export const describeSpeeds = (speeds: MemorySpeeds): string[] => [
  ...speeds.caches.flatMap(({ level, bytesPerSecond }) =>
    bytesPerSecond ? [`L${level} cache speed: ${describeSpeed(bytesPerSecond)}`] : [],
  ),
  ...(speeds.memoryBytesPerSecond
    ? [`Memory speed: ${describeSpeed(speeds.memoryBytesPerSecond)}`]
    : []),
  ...(speeds.latencyNs ? [`Memory latency: ${speeds.latencyNs} ns`] : []),
];
