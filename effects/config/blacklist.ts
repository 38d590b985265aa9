import {
  applies,
  type BlacklistEntry,
  type Identity,
  RESTRICTIONS,
  type Restriction,
} from '../../machines/settings/restrictions.ts';
import type { ConfigProblem } from '../../machines/settings/settings.ts';
import { type Row, rowsOf, wordOf } from './fields.ts';
import { badWordMessage, quote } from './messages.ts';
import { Problems } from './problems.ts';

export const BLACKLIST_NAME = 'blacklist.cfg';

/** Every entry is matched, but the heap and the log have no room for a list of any length. */
const MOST_LISTED_ENTRIES = 256;
const LONGEST_NAME = 128;
const SMBIOS_TEXT = new RegExp(`^[ -~]{1,${LONGEST_NAME}}$`);
const MATCHINGS = ['EXACT', 'PARTIAL'];

export interface Blacklist {
  readonly listed: readonly BlacklistEntry[];
  readonly entryCount: number;
  /** Of all entries that apply to the machine. */
  readonly restrictions: readonly Restriction[];
  readonly problems: readonly ConfigProblem[];
}

/** Never throws: a line that cannot be used is a problem, and the other lines still count. */
export function parseBlacklist(bytes: Uint8Array, identity: Identity = {}): Blacklist {
  const problems = new Problems();
  const listed: BlacklistEntry[] = [];
  const found = new Set<Restriction>();
  let entryCount = 0;
  for (const row of rowsOf(bytes, problems)) {
    if (row.fields.length === 0) continue;
    const entry = entryOf(row);
    if (typeof entry === 'function') {
      problems.report(row.number, entry);
      continue;
    }
    if (entryCount++ < MOST_LISTED_ENTRIES) listed.push(entry);
    if (applies(entry, identity)) for (const flag of entry.flags) found.add(flag);
  }
  const restrictions = RESTRICTIONS.filter((flag) => found.has(flag));
  return { listed, entryCount, restrictions, problems: problems.list() };
}

/** The entry, or what is wrong with it. */
function entryOf({ text, fields }: Row): BlacklistEntry | (() => string) {
  const [board = '', version = '', matching = '', ...rest] = fields;
  const written = rest.flatMap((field) => field.split('|')).map((flag) => flag.trim());
  if (board === '' || version === '' || written.length === 0) {
    return () => `${quote(text)} is not "board",version,EXACT or PARTIAL,flag, and is ignored`;
  }
  const odd = [board, version].find((name) => !SMBIOS_TEXT.test(name));
  if (odd !== undefined) {
    return () =>
      `${quote(odd)} is not up to ${LONGEST_NAME} ASCII characters, so the line is ignored`;
  }
  if (!wordOf(matching, MATCHINGS)) {
    return () => badWordMessage(matching, 'EXACT or PARTIAL', MATCHINGS);
  }
  const unknown = written.find((flag) => !wordOf(flag, RESTRICTIONS));
  if (unknown !== undefined) return () => badWordMessage(unknown, 'a flag', RESTRICTIONS);
  return {
    board,
    fixedIn: wordOf(version, ['ALL']) ? null : version,
    partial: wordOf(matching, MATCHINGS) === 'PARTIAL',
    flags: [...new Set(written.flatMap((flag) => wordOf(flag, RESTRICTIONS) ?? []))],
  };
}
