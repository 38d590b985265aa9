/** Files whose lines are comma-separated fields: the blacklist and the custom tests. */

import { decodePieces } from '../text/decode.ts';
import { type Line, LONGEST_LINE, meaningfulLines } from './lines.ts';
import { overlongLineMessage, quote } from './messages.ts';
import type { Problems } from './problems.ts';

/** A quoted or a bare field, then a comma, a comment or the end. */
const FIELD = new RegExp(
  String.raw`\s*(?:"((?:[^"]|"")*)"\s*|'([^']*)'\s*|[“„]([^“”]*)[“”]\s*|‘([^’]*)’\s*|` +
    String.raw`(?![\s"“„])((?:[^,#;/]|/(?!/))*))(?:(,)|$|#|;|//)`,
  'y',
);

/** Undefined when a quote is left open. */
function fieldsOf(text: string): string[] | undefined {
  const fields: string[] = [];
  FIELD.lastIndex = 0;
  for (let match = FIELD.exec(text); match; match = FIELD.exec(text)) {
    fields.push(match.slice(1, -1).join('').replaceAll('""', '"').trim());
    // A spreadsheet pads its rows with empty fields.
    if (!match.at(-1)) return fields.slice(0, fields.findLastIndex(Boolean) + 1);
  }
  return undefined;
}

export interface Row extends Line {
  /** Empty when the line cannot be split, which is then reported. */
  readonly fields: readonly string[];
}

export function* rowsOf(bytes: Uint8Array, problems: Problems): Generator<Row> {
  for (const line of meaningfulLines(decodePieces(bytes))) {
    const { number, text } = line;
    const isOverlong = text.length > LONGEST_LINE;
    const fields = isOverlong ? undefined : fieldsOf(text);
    if (isOverlong) problems.report(number, () => overlongLineMessage(text));
    else if (!fields) problems.report(number, () => misquotedMessage(text));
    // A spreadsheet quotes a comment that holds a comma.
    else if (fields.length === 0 || /^"#/.test(text)) continue;
    yield { ...line, fields: fields ?? [] };
  }
}

const misquotedMessage = (text: string): string =>
  `${quote(text)} has a quote that is not closed before a comma, and is ignored`;

/** The word that a field spells, in any letter case. */
export const wordOf = <Word extends string>(
  written: string,
  words: readonly Word[],
): Word | undefined => words.find((word) => word === written.toUpperCase());
