/** The saved form of a result. Every later release must open every version that was released. */

import * as v from 'valibot';
import {
  type BenchmarkResult,
  CHOICES,
  type SavedResult,
} from '../../machines/benchmark/result.ts';
import { decodeText } from '../text/decode.ts';
import { encodeUtf8 } from '../text/encode.ts';
import { parseJson } from '../text/json.ts';

const FORMAT = 'rowcall-benchmark';
const VERSION = 1;

export const LARGEST_FILE_BYTES = 16_384;
const MOST_POINTS = 64;
const LONGEST_NAME = 200;

const atLeast = (least: number) => v.pipe(v.number(), v.safeInteger(), v.minValue(least));

const point = v.tuple([atLeast(1), atLeast(0)]);

export const benchmarkResult = v.object({
  date: v.pipe(v.string(), v.regex(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/)),
  cpuName: v.pipe(v.string(), v.maxLength(LONGEST_NAME)),
  ramBytes: atLeast(0),
  method: v.picklist(CHOICES.method),
  access: v.picklist(CHOICES.access),
  widthBits: v.picklist(CHOICES.widthBits),
  blockBytes: atLeast(1),
  points: v.pipe(
    v.array(point),
    v.minLength(1),
    v.maxLength(MOST_POINTS),
    v.check((points) => points.every(([size], index) => size > (points[index - 1]?.[0] ?? 0))),
  ),
});

const ENVELOPE = v.object({ format: v.literal(FORMAT), version: atLeast(1) });

/** JSON, with a line for each field and for each point. */
export function encodeResult({ points, ...fields }: BenchmarkResult): Uint8Array {
  const head = JSON.stringify({ format: FORMAT, version: VERSION, ...fields }, null, 2);
  const rows = points.map((each) => `    [${each.join(', ')}]`).join(',\n');
  return encodeUtf8(`${head.slice(0, -2)},\n  "points": [\n${rows}\n  ]\n}\n`);
}

export function decodeResult(name: string, bytes: Uint8Array): SavedResult {
  const text = decodeText(bytes);
  // A power cut can leave a file empty.
  if (text !== '' && !text.includes(FORMAT)) return { name, problem: 'foreignResult' };
  const content = parseJson(text);
  if (!v.is(ENVELOPE, content)) return { name, problem: 'damagedResult' };
  if (content.version > VERSION) return { name, problem: 'newerResult' };
  const { success, output } = v.safeParse(benchmarkResult, content, { abortEarly: true });
  return success ? { name, result: output } : { name, problem: 'damagedResult' };
}
