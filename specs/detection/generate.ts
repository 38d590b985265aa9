/** Measures every fault class against every test, and rewrites the tables in docs/detection.md. */
import { readFileSync, writeFileSync } from 'node:fs';
import { DEFAULT_TESTS, TEST_NUMBERS } from '../../machines/plans/catalogue.ts';
import { pageUrl } from '../docs/pages.ts';
import { FAULT_CLASSES, QUICK_SCREEN } from './fault-classes.ts';
import { measure } from './trial.ts';

const PLACEMENTS = 200;

type Results = readonly (number | undefined)[];

const foundIn = (results: Results): number[] =>
  results.filter((sweeps) => sweeps !== undefined).sort((a, b) => a - b);

const percent = (results: Results): number => (100 * foundIn(results).length) / results.length;

function median(results: Results): number | string {
  const found = foundIn(results);
  return found[Math.floor(found.length / 2)] ?? '-';
}

const rows = FAULT_CLASSES.map((fault) => {
  console.log(fault.name);
  const byTest = new Map(TEST_NUMBERS.map((test) => [test, measure(fault, test, PLACEMENTS)]));
  const screened = byTest.get(QUICK_SCREEN) ?? [];
  const byAnyDefault = screened.map((_, placement) =>
    DEFAULT_TESTS.map((test) => byTest.get(test)?.[placement]).find(Boolean),
  );
  const limit = fault.screenedWithin;
  if (limit && screened.some((sweeps = Infinity) => sweeps > limit)) {
    console.error(`Test ${QUICK_SCREEN} did not find every one within ${limit} sweeps.`);
    process.exitCode = 1;
  }
  const cells = [...byTest.values()];
  return {
    found: [fault.name, ...cells.map(percent), percent(byAnyDefault)],
    sweeps: [fault.name, ...cells.map(median), foundIn(screened).at(-1) ?? '-'],
  };
});

function withTable(page: string, name: 'found' | 'sweeps', lastHeading: string): string {
  const headings = ['Fault', ...TEST_NUMBERS, lastHeading];
  const rule = headings.map((_, column) => (column === 0 ? '---' : '--:'));
  const lines = [headings, rule, ...rows.map((row) => row[name])].map(
    (cells) => `| ${cells.join(' | ')} |\n`,
  );
  const marker = `<!-- npm run detection: ${name} -->\n`;
  if (!page.includes(marker)) throw new Error(`docs/detection.md lacks the line ${marker}`);
  return page.replace(new RegExp(`${marker}(\\|.*\\n)*`), marker + lines.join(''));
}

const url = pageUrl('detection.md');
const page = withTable(readFileSync(url, 'utf8'), 'found', 'Default list');
writeFileSync(url, withTable(page, 'sweeps', `Worst of ${QUICK_SCREEN}`));
console.log('Wrote docs/detection.md');
