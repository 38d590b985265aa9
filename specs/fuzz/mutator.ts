import type { Random } from '../../effects/simulated/random.ts';

/** No page may hold it as it is. */
export const MARKUP = '<fuzz a="1">';

const NUMBERS = [
  ...[0, 1, -1, 0.5, 14, 99, 100, 255, 256, 4095, 4096, 65_535, 1e6, 1e9, 2e11, 1e21, 1e308],
  ...[31, 32, 40, 48, 52, 53].flatMap((power) => [2 ** power - 1, 2 ** power]),
];
const TOKENS = [
  ...' \t\r\n\0\x1B\x7F"\'#;,=-:/\\<>&|{}[]()$%09AFx\u0085\u00A0\u2028\u202E\uFEFF\uD800“”＝＃界😀',
  ...['', '\r\n', '//', '""', '0x', '\x1B[2J', '$&', '{0}', '../', '__proto__', 'constructor'],
  ...['<tr>', '<td>', '<CONFIG>', '[EVENT]', '2026-01-01 00:00:00 - ', MARKUP],
];
const BYTES = [0, 1, 2, 4, 0x0f, 0x10, 0x1f, 0x20, 0x3c, 0x7f, 0x80, 0xe5, 0xfe, 0xff];
/** Just within the limits on a line, where a slow pattern shows most. */
const REPEAT_LENGTHS = [20, 60, 300, 8000, 8000, 100_000];

const shown = (value: unknown): string => String(JSON.stringify(value)).slice(0, 100);

/** The changes of one case. Each is told before it is tried, as the parser may never return. */
export class Mutator {
  constructor(
    readonly random: Random,
    readonly tell: (change: string) => void,
  ) {}

  /** Bytes that keep their offsets, as in a table or a chip. */
  fields(original: Uint8Array, lengthBytes = original.length): Buffer {
    const { below, pick } = this.random;
    const bytes = Buffer.from(original);
    for (let count = 1 + below(pick([2, 8, 32])); count > 0; count--) {
      const at = below(Math.min(lengthBytes, bytes.length));
      const end = Math.min(bytes.length, at + pick([1, 1, 1, 2, 4, 8, 64]));
      const byte = pick([pick(BYTES), below(256), bytes[at] ^ (1 << below(8))]);
      this.tell(`bytes ${at} to ${end} = ${byte}`);
      bytes.fill(byte, at, end);
    }
    return bytes;
  }

  text(original: string): string {
    let text = original;
    for (let count = 1 + this.random.below(4); count > 0; count--) {
      const [start, end, put] = this.#edit(text);
      const before = text.slice(Math.max(0, start - 30), start);
      const change = `${shown(text.slice(start, end))} = ${put.length} of ${shown(put)}`;
      this.tell(`after ${shown(before)}: ${change}`);
      text = text.slice(0, start) + put + text.slice(end);
    }
    return text;
  }

  /** Changed text as an editor might save it, and now and then with changed bytes. */
  file(original: string): Buffer {
    const text = this.text(original);
    const encoding = this.random.pick(['utf8', 'utf8', 'utf8', 'latin1', 'utf16le'] as const);
    this.tell(encoding);
    const bytes = Buffer.from(encoding === 'utf16le' ? `\uFEFF${text}` : text, encoding);
    return this.random.below(5) === 0 ? this.fields(bytes) : bytes;
  }

  /** JSON with one part changed. Its type mostly stays, so that it gets past a check of shapes. */
  json(value: unknown, path = ''): unknown {
    const { below, pick } = this.random;
    const keys = typeof value === 'object' && value ? Object.keys(value) : [];
    if (keys.length > 0 && (path === '' || below(6) > 0)) {
      const key = pick(keys);
      const inner = this.json((value as Record<string, unknown>)[key], `${path}.${key}`);
      return Array.isArray(value) ? value.with(Number(key), inner) : { ...value, [key]: inner };
    }
    const changed = below(12) === 0 ? pick([undefined, null, [], {}, '', 0]) : this.#twin(value);
    this.tell(`${path} = ${shown(changed)}`);
    return changed;
  }

  #twin(value: unknown): unknown {
    const { below, pick } = this.random;
    if (typeof value === 'number') return pick([pick(NUMBERS), pick(NUMBERS), value + 1, 0]);
    if (typeof value === 'string') return below(2) ? this.text(value) : pick(TOKENS);
    if (!Array.isArray(value)) return typeof value === 'boolean' ? !value : {};
    const many = Array(300).fill(value.slice(0, 3)).flat();
    return pick([[], value.toReversed(), value.slice(1), many]);
  }

  #edit(text: string): [start: number, end: number, put: string] {
    const { below, pick } = this.random;
    const at = below(text.length + 1);
    const next = (pattern: RegExp, from = at): [number, number] => {
      const found = pattern.exec(text.slice(from));
      const start = from + (found?.index ?? 0);
      return [start, start + (found?.[0].length ?? 0)];
    };
    const other = (pattern: RegExp) => text.slice(...next(pattern, below(text.length)));
    const repeated = (unit: string) => unit.repeat(pick(REPEAT_LENGTHS) / (unit.length || 1));
    const [line, word] = [/(?<=\n).*\r?\n/, /\w+/];
    const edits: (() => [number, number, string])[] = [
      () => [at, at + below(2), pick(TOKENS)],
      () => [at, at + 1, String.fromCharCode(below(256))],
      () => [at, at + below(pick([8, 512, 4096])), ''],
      () => [at, below(3) ? at : text.length, ''],
      () => [...next(word), pick([pick(TOKENS), other(word)])],
      () => [...next(/\d+/), pick(NUMBERS).toString(pick([10, 10, 16]))],
      () => [...next(line), pick(['', other(line), other(line) + text.slice(...next(line))])],
      () => [...next(/\r?\n/), pick(['', '\r', ' '])],
      () => [at, at, repeated(pick([pick(TOKENS), pick(TOKENS) + pick(TOKENS), ' ']))],
      () => [at, at, repeated(text.slice(at, at + 1 + below(40)))],
    ];
    return pick(edits)();
  }
}

/** Makes one input, feeds it to a parser, and throws if what must hold does not. */
export type Target = (mutator: Mutator) => void | Promise<void>;
