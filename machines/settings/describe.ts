import { hexAddress } from '../memory/address.ts';
import { pairUp } from '../memory/ranges.ts';
import type { SettingName, SettingValue } from './settings.ts';
import { SETTINGS_TABLE } from './table.ts';
import { MOST_RANGES, type ValueType } from './value-type.ts';

export const isHexadecimal = ({ kind }: ValueType): boolean =>
  kind === 'bytes' || kind === 'pattern';

/** A value as `mt86.cfg` spells it, or what it means to leave the setting out. */
export function describeValue(name: SettingName, value: SettingValue): string {
  const { type, unset = 'unset' } = SETTINGS_TABLE[name];
  if (value === null) return unset;
  if (typeof value === 'object' && type.kind === 'ranges') {
    return pairUp(value)
      .map((range) => range.map(hexAddress).join('-'))
      .join(',');
  }
  if (typeof value === 'object') return value.join(',');
  return typeof value === 'number' && isHexadecimal(type) ? hexAddress(value) : String(value);
}

/** As a line of `mt86.cfg`, without its end. */
export function settingLine(name: SettingName, value: SettingValue): string {
  const text = describeValue(name, value);
  const quotes = SETTINGS_TABLE[name].type.kind === 'text' ? ['"', "'"] : [];
  const quote = quotes.find((mark) => !text.includes(mark)) ?? '';
  return `${name}=${quote}${text}${quote}`;
}

export const describeDefault = (name: SettingName): string =>
  describeValue(name, SETTINGS_TABLE[name].default);

/** What a type accepts, in words that can follow "must be". */
export function describeType(type: ValueType): string {
  switch (type.kind) {
    case 'integer':
      return `a whole number from ${type.lowest} to ${type.highest}`;
    case 'bytes':
      return `a number of bytes from ${hexAddress(type.lowest)} to ${hexAddress(type.highest)}`;
    case 'pattern':
      return `hexadecimal, up to ${hexAddress(type.highest)}`;
    case 'list':
      return `a comma-separated list of ${type.lowest} to ${type.highest}`;
    case 'selection':
      return `a comma-separated list of ${alternatives(runsOf(type.options))}`;
    case 'code':
    case 'choice':
      return alternatives(type.options);
    case 'text':
      return `up to ${type.longest} ASCII characters`;
    case 'ranges':
      return `up to ${MOST_RANGES} address ranges, such as 1g-2g,0x90000000-0xA0000000`;
    case 'ipv4':
      return 'an IPv4 address';
  }
}

function alternatives(options: readonly (string | number)[]): string {
  const others = options.slice(0, -1).join(', ');
  return others ? `${others} or ${options.at(-1)}` : options.join('');
}

/** 0, 1, 2, 7 becomes "0 to 2" and "7". */
function runsOf(numbers: readonly number[]): string[] {
  const firsts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const lasts = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  return firsts.map((first, run) =>
    first === lasts[run] ? `${first}` : `${first} to ${lasts[run]}`,
  );
}
