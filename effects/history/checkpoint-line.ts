/** `[CHECKPOINT] machine:CRC json`, a message that a later boot reads and a replay does not need. */

import CRC32 from 'crc-32';
import type { Context } from '../../machines/context.ts';
import type { RowcallEvent } from '../../machines/events.ts';
import { checkpointOf, type History, machineIdOf } from '../../machines/history/checkpoint.ts';
import { hexDigits } from '../../machines/memory/address.ts';
import { isHistory } from '../log/shapes/history.ts';
import { parseJson } from '../text/json.ts';

export const checkpointTag = (machine: string): string => `[CHECKPOINT] ${machine}:`;

const checksumOf = (machine: string, json: string): string =>
  hexDigits(CRC32.bstr(machine + json) >>> 0, 8);

/** The events after which a crash would leave the next boot with something else to do. */
const TURNING_POINTS: ReadonlySet<RowcallEvent['type']> = new Set([
  'run.started',
  'cpus.requested',
  'run.planned',
  'test.started',
  'run.finished',
] as const);

/** Goes up with each of the first errors, and then each time that their count doubles. */
const rankOf = (count: number): number => (count <= 16 ? count : 12 + Math.floor(Math.log2(count)));

function errorRank({ run }: Context): number {
  if (!run) return 0;
  const { errors, ecc } = run.results;
  return rankOf(errors.count) + rankOf(ecc.corrected) + rankOf(ecc.uncorrected);
}

export function checkpointMessages(event: RowcallEvent, before: Context, after: Context): string[] {
  const isDue =
    TURNING_POINTS.has(event.type) ||
    errorRank(after) !== errorRank(before) ||
    (event.type === 'exit.requested' && !after.run);
  if (!isDue || after.boot.platform === 'linux') return [];
  const machine = machineIdOf(after.inventory);
  const json = JSON.stringify(checkpointOf(after));
  return [`${checkpointTag(machine)}${checksumOf(machine, json)} ${json}`];
}

/** `rest` is what follows the tag, to the end of its line. Undefined when that is damaged. */
export function parseCheckpoint(machine: string, rest: string): History | undefined {
  const json = rest.slice(9);
  if (rest.slice(0, 8) !== checksumOf(machine, json)) return undefined;
  const value = parseJson(json);
  return isHistory(value) ? value : undefined;
}
