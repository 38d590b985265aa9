import { settingLine } from '../../machines/settings/describe.ts';
import { SETTING_NAMES, type Settings } from '../../machines/settings/settings.ts';
import { SETTINGS_TABLE } from '../../machines/settings/table.ts';
import { decodeText, fromCodeUnits, isUtf16 } from '../text/decode.ts';
import { encodeUtf16le } from '../text/encode.ts';
import { commentOf, LONGEST_LINE, meaningfulLines } from './lines.ts';
import { CLOSING_TAG, OPENING_TAG, parseConfig } from './parse.ts';

const UTF8_MARK = '\xEF\xBB\xBF';

/** `Uint8Array.from` would first hold a string for each unit in the heap. */
const bytesOf = (units: string): Uint8Array =>
  new Uint8Array(units.length).map((_, index) => units.charCodeAt(index));

function meaningOf(line: string, wide: boolean): string {
  const [meaning] = meaningfulLines([wide ? line : decodeText(bytesOf(line))]);
  return meaning?.text ?? '';
}

/** Up to the end of the first configuration, what is still read after it, and what is not read. */
function sectionsOf(text: string, wide: boolean): [first: string, after: string, unread: string] {
  let [openCount, firstEnd, readEnd] = [0, text.length, text.length];
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const meaning = /config/i.test(line) ? meaningOf(line, wide) : '';
    if (CLOSING_TAG.test(meaning) && openCount > 0) firstEnd = Math.min(firstEnd, index);
    if (OPENING_TAG.test(meaning) && ++openCount === 2) readEnd = index;
  }
  firstEnd = Math.min(firstEnd, readEnd);
  return [text.slice(0, firstEnd), text.slice(firstEnd, readEnd), text.slice(readEnd)];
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
  const lineEnd = /\r\n|\n|\r/.exec(whole)?.[0] ?? '\r\n';

  const editLine = (line: string): string => {
    const written = meaningOf(line, wide).split('=')[0]?.trim().toUpperCase();
    const name = changed.find((candidate) => candidate === written);
    if (!name) return line;
    unwritten.delete(name);
    if (settings[name] === null) return `#${line}`;
    const comment = commentOf(line.slice(line.indexOf('=') + 1), SETTINGS_TABLE[name].type);
    const setting = settingLine(name, settings[name]);
    // The parser would ignore a line that its comment made too long.
    const fits = setting.length + comment.length <= LONGEST_LINE;
    return fits ? setting + comment : `#${comment}${lineEnd}${setting}`;
  };
  const edit = (section: string): string => section.replace(/^[^\r\n]*=[^\r\n]*/gm, editLine);
  const [first, after, unread] = sectionsOf(whole.slice(mark.length), wide);
  const [edited, rest] = [edit(first), edit(after) + unread];

  const added = [...unwritten].map((name) => settingLine(name, settings[name]) + lineEnd).join('');
  const joint = added !== '' && /[^\r\n]$/.test(edited) ? lineEnd : '';
  const text = mark + edited + joint + added + rest;
  return wide ? encodeUtf16le(text) : bytesOf(text);
}
