import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generatedPages, pageUrl } from './pages.ts';

for (const { name, render } of generatedPages) {
  test(`docs/${name} is what its generator writes`, () => {
    assert.fixture(readFileSync(pageUrl(name), 'utf8'), render(), 'Stale: run `npm run docs`.');
  });
}

test.run();
