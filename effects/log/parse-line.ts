import { parseJson } from '../text/json.ts';
import { checksumOf, EVENT_TAG } from './line.ts';

const STAMP = String.raw`\d{4}-\d\d-\d\d \d\d:\d\d:\d\d`;
const MESSAGE = new RegExp(`^(${STAMP}) -(?: (.*))?$`, 's');
const EVENT = new RegExp(String.raw`^(${STAMP}) - \[EVENT\] (\d{1,15}) ([0-9A-F]{8}) (.*)$`, 's');
const EVENT_START = new RegExp(String.raw`(?=${STAMP} - \[EVENT\] )|\r`);

/** What is left of an event's line when its tag is the damaged part. */
const EVENT_REMAINS = /\d [0-9A-F]{8} \{"/;

export interface IntactLine {
  readonly kind: 'intact';
  readonly stamp: string;
  readonly sequence: number;
  readonly checksum: string;
  /** What the JSON holds, in whatever shape. */
  readonly value: unknown;
}

export type ParsedLine =
  | IntactLine
  /** A line for people, of this program or another. */
  | { readonly kind: 'message'; readonly stamp: string; readonly message: string }
  /** An event's line: cut short, or whole but changed. */
  | { readonly kind: 'torn' | 'changed' }
  /** Text without a date. */
  | { readonly kind: 'stray' };

/** More than one part comes out where damage to a line end has joined lines. */
export function parseLine(text: string): ParsedLine[] {
  if (text === '') return [];
  const whole = parsePart(text);
  if (whole.kind === 'intact' || !text.includes(EVENT_TAG)) return [whole];
  const parts = text
    .split(EVENT_START)
    .filter((part) => part !== '')
    .map((part) => intactStart(part) ?? parsePart(part));
  return parts.some(({ kind }) => kind === 'intact') ? [{ kind: 'stray' }, ...parts] : [whole];
}

/** The byte that took the place of a line end stays behind the JSON, and so may a message. */
function intactStart(part: string): IntactLine | undefined {
  const end = part.search(new RegExp(`\\}.(?:${STAMP} - |$)`, 's'));
  return end < 0 ? undefined : parseIntact(part.slice(0, end + 1));
}

function parsePart(part: string): ParsedLine {
  const intact = parseIntact(part);
  if (intact) return intact;
  if (part.includes(EVENT_TAG) || EVENT_REMAINS.test(part)) {
    return { kind: /"at":\d+\}$/.test(part) ? 'changed' : 'torn' };
  }
  const [, stamp, message = ''] = MESSAGE.exec(part) ?? [];
  return stamp === undefined ? { kind: 'stray' } : { kind: 'message', stamp, message };
}

function parseIntact(part: string): IntactLine | undefined {
  const [, stamp, sequence, checksum, json] = EVENT.exec(part) ?? [];
  if (!stamp || !sequence || !json || checksum !== checksumOf(stamp, sequence, json)) return;
  return { kind: 'intact', stamp, sequence: Number(sequence), checksum, value: parseJson(json) };
}
