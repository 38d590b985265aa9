/** A short name as it is stored: eight characters and three, padded with spaces. */
export type ShortName = string;

const notInShortNames = /[^A-Z0-9!#$%&'()@^_`{}~-]/g;
const lowerCaseStem = 0x08;
const lowerCaseExtension = 0x10;

export function chooseShortName(name: string, taken: ReadonlySet<ShortName>): ShortName {
  const upper = name.toUpperCase();
  const dot = upper.lastIndexOf('.') > 0 ? upper.lastIndexOf('.') : upper.length;
  const stem = upper.slice(0, dot).replace(notInShortNames, '_');
  const extension = upper.slice(dot + 1, dot + 4).replace(notInShortNames, '_');
  const withTail = (tail: string): ShortName =>
    (stem.slice(0, 8 - tail.length) + tail).padEnd(8) + extension.padEnd(3);

  let candidate = withTail(displayShortName(withTail('')) === upper ? '' : '~1');
  for (let count = 2; taken.has(candidate); count++) candidate = withTail(`~${count}`);
  return candidate;
}

/** Windows and EDK2 record a name such as `mt86.cfg` as a short name and two case flags. */
export function displayShortName(shortName: ShortName, caseFlags = 0): string {
  const cased = (part: string, flag: number): string =>
    (caseFlags & flag ? part.toLowerCase() : part).trimEnd();
  const stem = cased(shortName.slice(0, 8), lowerCaseStem);
  const extension = cased(shortName.slice(8), lowerCaseExtension);
  return extension ? `${stem}.${extension}` : stem;
}

/** Ties the entries of a long name to their short one. */
export function shortNameChecksum(shortName: ShortName): number {
  return Buffer.from(shortName, 'latin1').reduce(
    (sum, byte) => (((sum & 1) << 7) + (sum >> 1) + byte) & 0xff,
    0,
  );
}
