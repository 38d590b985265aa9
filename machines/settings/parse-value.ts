import { ADDRESS_LIMIT, GIB, KIB, MIB } from '../memory/address.ts';
import { type Bounds, MOST_RANGES, type ValueType } from './value-type.ts';

const UNIT_BYTES: Readonly<Record<string, number>> = { K: KIB, M: MIB, G: GIB, T: KIB * GIB };

/** Counts repeats, so that a line of wide ranges cannot stall the boot. */
const LONGEST_LIST = 2048;

/** Undefined when `text` is not a value of that type. */
export function parseValue(type: ValueType, text: string): number | number[] | string | undefined {
  switch (type.kind) {
    case 'integer':
      return within(type, parseNumber(text));
    case 'bytes':
      return within(type, parseBytes(text));
    case 'pattern':
      return within(type, parseNumber(text.replace(/^(0x)?/i, '0x')));
    case 'code':
      return type.options.find((option) => option === parseNumber(text));
    case 'choice':
      return type.options.find((option) => canonical(option) === canonical(text));
    case 'list':
      return parseList(text, (item) => within(type, item) !== undefined);
    case 'selection':
      return parseList(text, (item) => type.options.includes(item));
    case 'text':
      return text.length <= type.longest && /^[ -~]+$/.test(text) ? text : undefined;
    case 'ranges':
      return parseRanges(text);
    case 'ipv4':
      return parseIpv4(text);
  }
}

const within = ({ lowest, highest }: Bounds, value: number): number | undefined =>
  value >= lowest && value <= highest ? value : undefined;

const canonical = (word: string): string => word.toUpperCase().replace('_', '-');

/** NaN, which is within no bounds, for anything but decimal or `0x` digits. */
const parseNumber = (text: string): number =>
  /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN;

function parseBytes(text: string): number {
  const [, digits = text, unit = ''] = /^(\w+?) *([KMGT])(?:i?B)?$/i.exec(text) ?? [];
  return parseNumber(digits) * (UNIT_BYTES[unit.toUpperCase()] ?? 1);
}

function parseList(text: string, allows: (item: number) => boolean): number[] | undefined {
  const items: number[] = [];
  for (const span of text.replace(/,$/, '').split(',')) {
    const ends = span.split('-').map((end) => parseNumber(end.trim()));
    const [first = Number.NaN, last = first] = ends;
    if (ends.length > 2 || !(first <= last)) return undefined;
    for (let item = first; item <= last; item++) {
      if (!allows(item) || items.length === LONGEST_LIST) return undefined;
      items.push(item);
    }
  }
  return [...new Set(items)];
}

function parseRanges(text: string): number[] | undefined {
  const ranges = text
    .split(',')
    .map((span) => span.split('-').map((end) => parseBytes(end.trim())));
  const isRange = ([start = 0, end = 0, ...more]: number[]) =>
    start < end && end <= ADDRESS_LIMIT && more.length === 0;
  return ranges.length <= MOST_RANGES && ranges.every(isRange) ? ranges.flat() : undefined;
}

function parseIpv4(text: string): string | undefined {
  if (!/^\d{1,3}(\.\d{1,3}){3}$/.test(text)) return undefined;
  const octets = text.split('.').map(Number);
  return octets.every((octet) => octet <= 255) ? octets.join('.') : undefined;
}
