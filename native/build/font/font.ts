import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { CURSOR_GLYPHS } from '../../../effects/screen/draw-list.ts';
import { displayWidth } from '../../../ui/screens/layout/measure.ts';
import { cachedStep, paths } from '../step.ts';
import { FONT_FILES } from '../tools.ts';
import { ARROW, ARROW_RIM } from './cursor.ts';
import { BOLD_KEY, encodeFont } from './encode.ts';
import type { Outline } from './outline.ts';
import { readTrueType } from './truetype.ts';
import { readUnifont } from './unifont.ts';

const WORDING_FOLDERS = ['ui/locales', 'ui/screens'].map((folder) => join(paths.root, folder));
const LATIN_1 = String.fromCharCode(...Array(0x100).keys());
const REPLACEMENT = '\ufffd';
const ESCAPE = /(?<!\\)\\u([0-9a-f]{4})/gi;
const CONTROL = /\p{Cc}|\p{Cf}/u;

/** The screens show these as a question mark. */
const UNPRINTABLE = /\p{C}|\p{M}|[\u{10000}-\u{10ffff}]/u;

/** Each character that a screen may show, with a place where it is used. */
export function charactersIn(folders: readonly string[]): Map<string, string> {
  const uses = new Map([...LATIN_1, REPLACEMENT].map((character) => [character, 'Latin-1']));
  for (const folder of folders) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((each) => /\.(ts|json)$/.test(each)).sort()) {
      const path = join(folder, name);
      const source = readFileSync(path, 'utf8').replace(ESCAPE, (_, code: string) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      source.split('\n').forEach((line, index) => {
        for (const character of line) {
          if (!uses.has(character))
            uses.set(character, `${relative(paths.root, path)}:${index + 1}`);
        }
      });
    }
  }
  return new Map([...uses].filter(([character]) => !CONTROL.test(character)));
}

/** Throws for a character that no font has. */
export function fontOf(uses: ReadonlyMap<string, string>): Uint8Array {
  const regular = readTrueType(FONT_FILES.regular, 1);
  const bold = readTrueType(FONT_FILES.bold, 1);
  const wide = readTrueType(FONT_FILES.wide, 2);
  const unifont = readUnifont(FONT_FILES.unifont);
  const outlines = new Map<number, Outline>([
    [CURSOR_GLYPHS.arrow.charCodeAt(0), ARROW],
    [CURSOR_GLYPHS.rim.charCodeAt(0), ARROW_RIM],
  ]);
  for (const [character, place] of uses) {
    const code = character.codePointAt(0) ?? 0;
    const cells = displayWidth(character);
    const fitting = (outline?: Outline) => (outline?.cells === cells ? outline : undefined);
    const outline = (cells === 1 ? regular : wide)(character) ?? fitting(unifont(character));
    if (!outline || UNPRINTABLE.test(character)) {
      const name = code.toString(16).toUpperCase().padStart(4, '0');
      throw new Error(`${place}: no font has a glyph that fits for U+${name} (${character})`);
    }
    outlines.set(code, outline);
    const heavy = fitting(bold(character));
    if (heavy) outlines.set(BOLD_KEY + code, heavy);
  }
  return encodeFont(outlines);
}

/** Gives the path of a font with just the glyphs in use. */
export async function buildFont(): Promise<string> {
  const uses = charactersIn(WORDING_FOLDERS);
  const step = {
    name: 'font',
    inputs: [join(paths.native, 'build/font'), ...Object.values(FONT_FILES)],
    flags: [...uses.keys(), ...Object.values(CURSOR_GLYPHS)].sort(),
  };
  const folder = await cachedStep(step, async (scratch) =>
    writeFileSync(join(scratch, 'font'), fontOf(uses)),
  );
  return join(folder, 'font');
}
