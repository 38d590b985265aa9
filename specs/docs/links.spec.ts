import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const ROOT = new URL('../../', import.meta.url);

const manualPages = readdirSync(new URL('docs/', ROOT))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const textOf = (page: string | URL): string => readFileSync(new URL(page, ROOT), 'utf8');

const withoutExamples = (text: string): string => text.replace(/^```[\s\S]*?^```/gm, '');

const captures = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map(([, capture = '']) => capture);

/** As GitHub makes them from the headings. */
const anchorsOf = (page: URL): string[] =>
  captures(withoutExamples(textOf(page)), /^#+ (.*)$/gm).map(
    (heading) =>
      `#${heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-')}`,
  );

function resolves(link: string, page: string): boolean {
  const target = new URL(link, new URL(page, ROOT));
  if (target.protocol !== 'file:') return true;
  return existsSync(target) && (target.hash === '' || anchorsOf(target).includes(target.hash));
}

function assertAllExist(pattern: RegExp, exists: (name: string, page: string) => boolean): void {
  const mentions = ['README.md', ...manualPages].flatMap((page) =>
    captures(textOf(page), pattern).map((name) => ({ page, name })),
  );
  assert.ok(mentions.length > 0);
  assert.equal(
    mentions.filter(({ name, page }) => !exists(name, page)),
    [],
  );
}

test('every relative link leads to a file, and to a heading in it', () => {
  assertAllExist(/\]\(([^)]+)\)/g, resolves);
});

test('every source path that the manual names exists', () => {
  assertAllExist(/`((?:machines|effects|ui|native|specs)\/[\w./-]*)`/g, (path) =>
    // The specs in the table of traps are named from their own folder.
    [path, `specs/${path}.spec.ts`].some((name) => existsSync(new URL(name, ROOT))),
  );
});

test('every npm script that the manual names exists', () => {
  const { scripts } = JSON.parse(textOf('package.json')) as { scripts: object };
  assertAllExist(/npm run (?:--silent )?(\w+(?::\w+)?)/g, (name) => name in scripts);
});

test("the README's tables name every page once", () => {
  const [, tables = ''] = textOf('README.md').split('## The manual');
  const listed = captures(tables, /\]\((docs\/[^)]+)\)/g);
  assert.equal(listed.sort(), [...manualPages].sort());
});

test.run();
