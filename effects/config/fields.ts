/** Files whose lines are comma-separated fields: the blacklist and the custom tests. */

import { decodePieces } from '../text/decode.ts';
import { type Line, LONGEST_LINE, meaningfulLines } from './lines.ts';
import { overlongLineMessage, quote } from './messages.ts';
import type { Problems } from './problems.ts';

/** Both kinds of file have at least so many on a line. */
const LEAST_FIELDS = 4;

/** A quoted or a bare field, then the separator, a comment or the end. */
function fieldPattern(separator: string): RegExp {
  const space = `[^\\S${separator}]`;
  const quoted = `(?:"((?:[^"]|"")*)"|'([^']*)'|[“„]([^“”]*)[“”]|‘([^’]*)’)${space}*`;
  const bare = `(?!${space}|["“„])((?:[^${separator}#;/]|/(?!/))*)`;
  return new RegExp(`${space}*(?:${quoted}|${bare})(?:(${separator})|$|#|;|//)`, 'y');
}

const WITH_COMMAS = fieldPattern(',');
const AS_SPREADSHEETS_SAVE = [fieldPattern(';'), fieldPattern('\t')];

/** A spreadsheet doubles the quotes that it finds within a field, and adds its own. */
const unquoted = (field: string): string =>
  field
    .replaceAll('""', '"')
    .trim()
    .replace(/^"(.*)"$/, '$1');

/** Undefined when a quote is left open. */
function split(text: string, pattern: RegExp): string[] | undefined {
  const fields: string[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    fields.push(unquoted(match.slice(1, -1).join('')));
    // A spreadsheet pads its rows with empty fields.
    if (!match.at(-1)) return fields.slice(0, fields.findLastIndex(Boolean) + 1);
  }
  return undefined;
}

function fieldsOf(text: string): string[] | undefined {
  const isWhole = (fields?: string[]) => fields !== undefined && fields.length >= LEAST_FIELDS;
  const fields = split(text, WITH_COMMAS);
  if (isWhole(fields)) return fields;
  return AS_SPREADSHEETS_SAVE.map((pattern) => split(text, pattern)).find(isWhole) ?? fields;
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
