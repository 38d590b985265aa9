import { describeValue } from '../../machines/settings/describe.ts';
import {
  SETTING_NAMES,
  type SettingName,
  type Settings,
} from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';
import { decodeText, fromCodeUnits, isUtf16 } from '../text/decode.ts';
import { encodeUtf16le } from '../text/encode.ts';
import { commentOf, meaningfulLines } from './lines.ts';
import { parseConfig } from './parse.ts';

const UTF8_MARK = '\xEF\xBB\xBF';

/** `Uint8Array.from` would first hold a string for each unit in the heap. */
const bytesOf = (units: string): Uint8Array =>
  new Uint8Array(units.length).map((_, index) => units.charCodeAt(index));

function assignment(name: SettingName, settings: Settings): string {
  const value = describeValue(name, settings[name]);
  return `${name}=${SETTINGS_TABLE[name].type.kind === 'text' ? `"${value}"` : value}`;
}

/**
 * The file with just the lines changed whose settings differ. All else keeps its very bytes, so
 * comments survive in any code page. `stored` is what the old file gives on this machine.
 */
export function rewriteConfig(
  old: Uint8Array,
  settings: Settings,
  stored = parseConfig(old).settings,
): Uint8Array {
  const changed = SETTING_NAMES.filter((name) => String(stored[name]) !== String(settings[name]));
  const unwritten = new Set(changed);
  const wide = isUtf16(old);
  const whole = wide ? decodeText(old) : fromCodeUnits(old);
  const mark = !wide && whole.startsWith(UTF8_MARK) ? UTF8_MARK : '';

  const edited = whole.slice(mark.length).replace(/^[^\r\n]*=[^\r\n]*/gm, (line) => {
    const [meaning] = meaningfulLines([wide ? line : decodeText(bytesOf(line))]);
    const written = meaning?.text.split('=')[0]?.trim().toUpperCase();
    const name = changed.find((candidate) => candidate === written);
    if (!name) return line;
    unwritten.delete(name);
    if (settings[name] === null) return `#${line}`;
    const comment = commentOf(line.slice(line.indexOf('=') + 1), SETTINGS_TABLE[name].type);
    return assignment(name, settings) + comment;
  });

  const lineEnd = /\r\n|\n|\r/.exec(whole)?.[0] ?? '\r\n';
  const added = [...unwritten].map((name) => assignment(name, settings) + lineEnd).join('');
  const joint = added !== '' && /[^\r\n]$/.test(edited) ? lineEnd : '';
  const text = mark + edited + joint + added;
  return wide ? encodeUtf16le(text) : bytesOf(text);
}
