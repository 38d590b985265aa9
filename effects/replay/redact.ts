/** Takes serial numbers, asset tags, UUIDs and MAC addresses out of a log, line by line. */

import { withoutSerialNumber } from '../../machines/spd/redact.ts';
import { EVENT_TAG, eventLine, LINE_END } from '../log/line.ts';
import { type ParsedLine, parseLine } from '../log/parse-line.ts';

const MASK = 'REDACTED';

const PRIVATE_FIELDS = new Set(['serial', 'assetTag', 'uuid', 'mac']);

const PRIVATE_TEXT: readonly (readonly [RegExp, string])[] = [
  // A quoted value may hold anything, so it runs to the next label that a log has.
  [/\b(S\/N|AssetTag): .*?(?=, (?:SKU|AssetTag|PartNumber|LocationInChassis): |$)/g, `$1: ${MASK}`],
  [/\b(serial number|SerialNo|UUID|MAC(?: address)?)( ?[:=] ?).*/gi, `$1$2${MASK}`],
  [/\b[\dA-F]{2}([:-])(?:[\dA-F]{2}\1){4}[\dA-F]{2}\b/gi, MASK],
  [/\b[\dA-F]{8}(?:-[\dA-F]{4}){3}-[\dA-F]{12}\b/gi, MASK],
  // The name of an upload holds the MAC address without its colons.
  [/\b[\da-f]{12}(?=-\d{8}-\d{6}-[\da-f]{8}\b)/g, MASK],
  [/[^\s:"]{1,200}(?=-MemTest86-Report-)/g, MASK],
  // A name that is cut short may be no more than its prefix.
  [/(?<=Report saved: )(?!\S{0,200}MemTest86-Report-)\S+/g, MASK],
];

/**
 * Raw SPD bytes, and checkpoints, which name the machine by a checksum of its serial numbers.
 * A power cut may leave part of such a line, or join it to another. JSON is what is left of an event.
 */
const PRIVATE_LINE = /(?:^|:\d\d - )(?:[\dA-F]{2} [\dA-F]{2} |\[CHECKPOINT\])|\w":"/;

const redactText = (text: string): string =>
  PRIVATE_TEXT.reduce((result, [pattern, mask]) => result.replace(pattern, mask), text);

function redactField(name: string, value: unknown): unknown {
  if (typeof value !== 'string' || value === '') return value;
  if (PRIVATE_FIELDS.has(name)) return MASK;
  return name === 'hex' ? withoutSerialNumber(value) : redactText(value);
}

function redactEvent(value: unknown): object {
  const event = JSON.parse(JSON.stringify(value ?? {}, redactField));
  // Under another version, `--verify` does not expect the report's old checksum.
  const isBoot = event.type === 'boot.started' && !String(event.version).endsWith('+redacted');
  return isBoot ? { ...event, version: `${event.version}+redacted` } : event;
}

function redactPart(part: ParsedLine): string {
  switch (part.kind) {
    case 'intact':
      return eventLine(part.stamp, part.sequence, redactEvent(part.value));
    case 'message':
      return `${part.stamp} - ${PRIVATE_LINE.test(part.message) ? MASK : redactText(part.message)}${LINE_END}`;
    // What is damaged cannot be searched with certainty. It goes, and still reads as such damage.
    case 'changed':
      return `${EVENT_TAG} ${MASK} "at":0}${LINE_END}`;
    case 'torn':
      return `${EVENT_TAG} ${MASK}${LINE_END}`;
    case 'stray':
      return MASK + LINE_END;
  }
}

/** With its line end. `text` is undefined for a line that was too long to read. */
export const redactLine = (text: string | undefined): string =>
  text === ''
    ? LINE_END
    : (text === undefined ? [{ kind: 'changed' } as const] : parseLine(text))
        .map(redactPart)
        .join('');
