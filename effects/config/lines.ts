import type { ValueType } from '../../machines/settings/value-type.ts';

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** Left by old editors, joined files and text pasted from the web. No editor shows them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: NUL pads files, and Ctrl-Z ends DOS ones.
const INVISIBLE = /[\0\x1A\u200B\u200E\u200F\u2060\uFEFF]/g;
const COMMENT_LINE = /^(#|＃|;|\/\/)/;
const QUOTED = /^(?:"([^"]*)"|'([^']*)'|[“„]([^“”]*)[“”]|‘([^’]*)’)\s*(?:$|#|;|\/\/)/;

/** A file that was converted to CRLF twice ends its lines with CR CR LF. */
const LINE_END = /\r{0,2}\n|\r/;

/** Room for a CPULIST that names every CPU. */
export const LONGEST_LINE = 8192;

/** Keeps just enough of an overlong line to show that it is one. */
const clipped = (line: string): string =>
  line.slice(0, LONGEST_LINE) + line.slice(LONGEST_LINE).trim().slice(0, 1);

/** Web pages leave spaces that do not break, and East Asian keyboards type ASCII at full width. */
const inAscii = (text: string): string =>
  text.replace(/[\xA0\u2000-\u200A\u202F\u3000\uFF01-\uFF5E]/g, (twin) =>
    twin < '\uFF01' ? ' ' : String.fromCharCode(twin.charCodeAt(0) - 0xfee0),
  );

function* allLines(pieces: Iterable<string>): Generator<string> {
  let openLine = '';
  /** The next piece may hold the rest of their line end. */
  let returns = '';
  for (const piece of pieces) {
    const text = returns + piece.replace(INVISIBLE, '');
    returns = /\r*$/.exec(text.slice(-2))?.[0] ?? '';
    const [first, ...others] = text.slice(0, text.length - returns.length).split(LINE_END);
    openLine = clipped((openLine + first).trimStart());
    for (const next of others) {
      yield openLine;
      openLine = next;
    }
  }
  yield openLine;
}

/** The lines that say something, trimmed. One at a time, as the firmware's heap is small. */
export function* meaningfulLines(pieces: Iterable<string>): Generator<Line> {
  let number = 0;
  for (const line of allLines(pieces)) {
    const text = line.trim();
    number++;
    if (text !== '' && !COMMENT_LINE.test(text)) yield { number, text: inAscii(text) };
  }
}

/** What follows `=`, without its quotes and its trailing comment. */
export function bareValue(written: string, type: ValueType): string {
  const quoted = QUOTED.exec(written.trim());
  if (quoted) return quoted.slice(1).join('').trim();
  const commentStart = written.search(trailingComment(type));
  return (commentStart < 0 ? written : written.slice(0, commentStart)).trim();
}

/** What `bareValue` leaves out at the end, with the spaces before it. */
export function commentOf(written: string, type: ValueType): string {
  const quotedLength = /^\s*(?:"[^"]*"|'[^']*')/.exec(written)?.[0].length ?? 0;
  const start = written.slice(quotedLength).search(trailingComment(type));
  if (start < 0) return '';
  return written.slice(written.slice(0, quotedLength + start).trimEnd().length);
}

function trailingComment({ kind }: ValueType): RegExp {
  // A part number may hold a `#`.
  if (kind === 'text') return /\s(#|;|\/\/)/;
  // Taking the rest of `3 ; 5 ; 7` for a comment would drop tests without a word.
  if (kind === 'list' || kind === 'selection') return /#|\/\/|;(?!\s*\d)/;
  return /#|\/\/|;/;
}
