// Stands in for machines that upload: it writes their files into a folder.
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  bootIdOf,
  STATUS_FORMAT,
  type Status,
  type StatusMachine,
  type StatusRun,
  statusName,
} from '../../effects/network/uploads.ts';
import { GIB } from '../../machines/memory/address.ts';

type Differences = Partial<Omit<Status, 'machine' | 'run'>> & {
  readonly boot?: number;
  readonly machine?: Partial<StatusMachine>;
  readonly run?: Partial<StatusRun>;
};

export function statusOf(
  number: number,
  { boot = 1, machine, run, ...rest }: Differences = {},
): Status {
  const mac = `52:54:00:${number
    .toString(16)
    .padStart(6, '0')
    .replace(/..(?!$)/g, '$&:')}`;
  return {
    format: STATUS_FORMAT,
    bootId: bootIdOf(mac, '2026-01-02 03:04:05', boot),
    version: '0.1.0',
    uptimeSeconds: 1210,
    intervalSeconds: 60,
    state: run?.verdict ? 'finished' : 'testing',
    ...rest,
    machine: {
      mac,
      ip: `10.0.${number >> 8}.${number % 256}`,
      manufacturer: 'Example',
      product: 'R200',
      serial: `SN${number}`,
      board: 'B9',
      boardSerial: '',
      cpu: '16-core processor',
      memoryBytes: 64 * GIB,
      ...machine,
    },
    run: {
      pass: 2,
      passCount: 4,
      test: { number: 6, name: 'Block move' },
      progress: run?.verdict ? 1 : 0.4,
      elapsedSeconds: 1200,
      secondsLeft: run?.verdict ? null : 1800,
      testedBytes: 63 * GIB,
      verdict: null,
      errorCount: 0,
      warningCount: 0,
      findings: [],
      ...run,
    },
  };
}

/** Returns the boot's id. */
export function upload(folder: string, status: Status, ageSeconds = 0): string {
  const path = join(folder, statusName(status.bootId));
  writeFileSync(path, JSON.stringify(status));
  const atSeconds = Date.now() / 1000 - ageSeconds;
  if (ageSeconds !== 0) utimesSync(path, atSeconds, atSeconds);
  return status.bootId;
}

export async function until(holds: () => unknown): Promise<void> {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries === 1500) throw new Error(`never came true: ${holds}`);
    await setTimeout(20);
  }
}
