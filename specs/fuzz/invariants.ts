/** What holds for all that is made from a parser's result. */

import { LogError } from '../../effects/log/reader.ts';
import { type Moment, type Replay, Replayer } from '../../effects/replay/replayer.ts';
import { MIB } from '../../machines/memory/address.ts';
import manifest from '../../package.json' with { type: 'json' };
import { replayJson } from '../../ui/cli/commands/replay/json.ts';
import { reportFiles } from '../../ui/report/files.ts';
import { describeReplay, replayWarnings } from '../../ui/report/text.ts';
import { MARKUP } from './mutator.ts';

const MOST_OUTPUT_BYTES = 8 * MIB;

export function holds(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

export function lacks(text: string, pattern: RegExp, what: string): void {
  const at = text.search(pattern);
  holds(at < 0, `${what}: ${JSON.stringify(text.slice(Math.max(0, at - 100), at + 40))}`);
}

/** It survives the log's JSON, has no control character, and is of a bounded size. */
export function checkData(data: unknown, mostBytes: number): void {
  const json = JSON.stringify(data ?? null, (name, value) => {
    if (typeof value === 'number') holds(Number.isFinite(value), `${name} is ${value}`);
    if (typeof value === 'string') lacks(value, /\p{Cc}/u, `${name} has a control character`);
    return value;
  });
  holds(json.length <= mostBytes, `the result has ${json.length} bytes`);
}

export function checkPage(page: string): void {
  holds(page.length <= MOST_OUTPUT_BYTES, `the page has ${page.length} characters`);
  holds(!page.includes(MARKUP), 'markup gets into the page');
  lacks(page, /[^\P{Cc}\r\n]/u, 'a control character gets into the page');
}

/** Replays, verifies, diagnoses and reports. Undefined for a file that is refused as no log. */
export function checkedReplay(file: Uint8Array, watch?: (moment: Moment) => void) {
  const replayer = new Replayer({ version: manifest.version, reportFiles }, watch);
  let replay: Replay;
  try {
    replayer.push(file);
    replay = replayer.end();
  } catch (error) {
    if (error instanceof LogError) return undefined;
    throw error;
  }
  const told = [describeReplay(replay), replayWarnings('log', replay), replayJson(replay)];
  const { length } = JSON.stringify(told);
  holds(length <= MOST_OUTPUT_BYTES + 100 * file.length, `the output has ${length} bytes`);
  for (const { run } of replay.runs.slice(-2)) {
    const [page, data] = reportFiles(run);
    lacks(page.name, /[^\w.-]/, "the report's name is unfit");
    checkPage(Buffer.from(page.bytes).toString('utf16le'));
    JSON.parse(Buffer.from(data.bytes).toString());
  }
  return replay;
}
