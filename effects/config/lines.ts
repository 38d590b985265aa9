import type { ValueType } from '../../machines/settings/value-type.ts';

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** Left by old editors, joined files and text pasted from the web. No editor shows them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: NUL pads files, and Ctrl-Z ends DOS ones.
const INVISIBLE = /[\0\x1A\u200B\u200E\u200F\u2060\uFEFF]/g;
const COMMENT_LINE = /^(#|;|\/\/)/;
const QUOTED = /^(?:"([^"]*)"|'([^']*)'|[“„]([^“”]*)[“”]|‘([^’]*)’)\s*(?:$|#|;|\/\/)/;

/** The lines that say something, trimmed. One at a time, as the firmware's heap is small. */
export function* meaningfulLines(text: string): Generator<Line> {
  // A file that was converted to CRLF twice ends its lines with CR CR LF.
  const lineEnd = /\r{0,2}\n|\r|$/g;
  for (let number = 1, start = 0; start < text.length; number++, start = lineEnd.lastIndex) {
    const line = text.slice(start, lineEnd.exec(text)?.index).replace(INVISIBLE, '').trim();
    if (line !== '' && !COMMENT_LINE.test(line)) yield { number, text: line };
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
