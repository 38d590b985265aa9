import { eventLine } from '../../effects/log/line.ts';
import { parseLine } from '../../effects/log/parse-line.ts';
import { type Replay, Replayer } from '../../effects/replay/replayer.ts';
import manifest from '../../package.json' with { type: 'json' };
import { reportFiles } from '../../ui/report/files.ts';

export const STUCK = 'stuck:address=0x100040,bit=3,value=1';

export const END_THE_RUN = [
  [2000, 'Escape'],
  [2500, '2'],
] as const;

/** The config of a short unattended run, with some lines added or replaced. */
export function automatic(...settings: string[]): string {
  const lines = ['AUTOMODE=1', 'NUMPASS=1', 'TSTLIST=3', ...settings];
  return [...new Map(lines.map((line) => [line.split('=')[0], line])).values()].join('\n');
}

/** Replays and verifies a log in memory, fed in pieces of the given size. */
export function replayOf(log: string | Uint8Array, chunkBytes = 65_536): Replay {
  const bytes = typeof log === 'string' ? Buffer.from(log, 'latin1') : log;
  const replayer = new Replayer({ version: manifest.version, reportFiles });
  for (let start = 0; start < bytes.length; start += chunkBytes) {
    replayer.push(bytes.subarray(start, start + chunkBytes));
  }
  return replayer.end();
}

export const linesOf = (log: string): string[] => log.split(/(?<=\n)/);

/** The number of the first line that holds an event of this type. */
export function lineOf(log: string, type: string): number {
  const index = linesOf(log).findIndex((line) => line.includes(`"type":"${type}"`));
  if (index < 0) throw new Error(`The log has no ${type}`);
  return index + 1;
}

/** Changes fields of the first event of a type, and gives its line a right checksum. */
export function withEvent(log: string, type: string, fields: object): string {
  const lines = linesOf(log);
  const index = lineOf(log, type) - 1;
  const [line] = parseLine(lines[index].trimEnd());
  if (line.kind !== 'intact') throw new Error(`The line of ${type} is damaged`);
  const event = { ...(line.value as object), ...fields };
  return lines.with(index, eventLine(line.stamp, line.sequence, event)).join('');
}
