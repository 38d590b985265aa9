import { joinHalves } from '../../../machines/memory/address.ts';

const HEADER_BYTES = 4;
const END_OF_TABLE = 127;
const MOST_STRUCTURES = 4096;
const LONGEST_TEXT = 64;

/** One record of the table. A field beyond its length, as in an older version, reads as 0. */
export class Structure {
  constructor(
    private readonly fields: Uint8Array,
    private readonly strings: Uint8Array,
  ) {}

  get type(): number {
    return this.byte(0);
  }

  get handle(): number {
    return this.word(2);
  }

  has(offset: number): boolean {
    return offset < this.fields.length;
  }

  byte(offset: number): number {
    return this.fields[offset] ?? 0;
  }

  word(offset: number): number {
    return this.has(offset + 1) ? this.byte(offset) + this.byte(offset + 1) * 0x100 : 0;
  }

  doubleWord(offset: number): number {
    return this.has(offset + 3) ? this.word(offset) + this.word(offset + 2) * 0x1_0000 : 0;
  }

  /** Exact below 2^53. */
  quadWord(offset: number): number {
    return joinHalves(this.doubleWord(offset), this.doubleWord(offset + 4));
  }

  /** Printable ASCII: blank EEPROMs put 0xFF and control codes here. */
  text(offset: number): string {
    const number = this.byte(offset);
    if (number === 0) return '';
    let start = 0;
    for (let passed = 1; passed < number; passed++) {
      start = this.strings.indexOf(0, start) + 1;
      if (start === 0) return '';
    }
    const [text = ''] = String.fromCharCode(
      ...this.strings.subarray(start, start + LONGEST_TEXT),
    ).split('\0');
    return text.replace(/[^ -~]/g, ' ').trim();
  }
}

/** Ends at the first record that is malformed or cut short, and keeps those before it. */
export function structuresOf(table: Uint8Array): Structure[] {
  const structures: Structure[] = [];
  let start = 0;
  while (structures.length < MOST_STRUCTURES && table[start] !== END_OF_TABLE) {
    const stringsStart = start + (table[start + 1] ?? 0);
    if (stringsStart < start + HEADER_BYTES) break;
    let end = table.indexOf(0, stringsStart);
    while (end >= 0 && table[end + 1] !== 0) end = table.indexOf(0, end + 1);
    if (end < 0) break;
    structures.push(
      new Structure(table.subarray(start, stringsStart), table.subarray(stringsStart, end)),
    );
    start = end + 2;
  }
  return structures;
}
