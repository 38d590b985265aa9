import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FAULT_KINDS } from '../../effects/simulated/faults/place.ts';
import { MIB } from '../../machines/memory/address.ts';
import { TEST_NUMBERS, testDefinition } from '../../machines/plans/catalogue.ts';
import { DEFAULT_SETTINGS } from '../../machines/settings/settings.ts';
import { pageUrl } from '../docs/pages.ts';
import { FAULT_CLASSES, QUICK_SCREEN } from './fault-classes.ts';
import { healthyRunProblem } from './healthy-run.ts';
import { measure } from './trial.ts';

/** The cells of the first table after `marker`, without the rule under its headings. */
function tableIn(page: string, marker: string): string[][] {
  const after = readFileSync(pageUrl(page), 'utf8').split(marker)[1] ?? '';
  const lines = /^(\|.*\n)+/m.exec(after)?.[0].trimEnd().split('\n') ?? [];
  return lines.toSpliced(1, 1).map((line) => line.slice(2, -2).split(' | '));
}

const found = tableIn('detection.md', 'npm run detection: found');

test('both tables have a row for each fault class and a column for each test', () => {
  for (const [headings, ...rows] of [found, tableIn('detection.md', 'detection: sweeps')]) {
    assert.equal(headings?.slice(1, -1).map(Number), TEST_NUMBERS);
    assert.equal(
      rows.map(([name]) => name),
      FAULT_CLASSES.map(({ name }) => name),
    );
  }
});

test('every kind of fault that the simulator has is in the table', () => {
  const kinds = new Set(FAULT_CLASSES.map(({ spec }) => spec.split(':')[0]));
  assert.equal([...kinds].sort(), [...FAULT_KINDS.keys()].sort());
});

test('the quick screen finds what it promises, within the sweeps that it promises', () => {
  for (const fault of FAULT_CLASSES) {
    const limit = fault.screenedWithin;
    if (!limit) continue;
    const late = measure(fault, QUICK_SCREEN, 20).filter((sweeps = Infinity) => sweeps > limit);
    assert.equal(late, [], fault.name);
  }
});

test('where the table says always or never, its first placement agrees', () => {
  for (const [row, fault] of FAULT_CLASSES.entries()) {
    for (const [column, number] of TEST_NUMBERS.entries()) {
      const share = found[row + 1]?.[column + 1];
      if (share !== '100' && share !== '0') continue;
      const [sweeps] = measure(fault, number, 1);
      const advice = `${fault.name}, test ${number}: run \`npm run detection\``;
      assert.is(sweeps !== undefined, share === '100', advice);
    }
  }
});

test("the list of tests gives each plan's name and its sweeps in a first and a full pass", () => {
  const claimed = [[MIB, 2 * MIB]] as const;
  const conditions = { seed: 0, slowed: false, claimed, settings: DEFAULT_SETTINGS };
  const planned = TEST_NUMBERS.map((number) => {
    const { name, sweeps } = testDefinition(number);
    const counts = [false, true].map((full) => sweeps({ ...conditions, full }).length);
    return [number, name, ...counts].map(String);
  });
  const listed = tableIn('tests.md', '## The list').map((cells) => cells.slice(0, 4));
  assert.equal(listed.slice(1), planned);
});

test('healthy machines with odd maps, CPU counts and modes pass every test', async () => {
  for (let seed = 1; seed <= 24; seed++) assert.is(await healthyRunProblem(seed), undefined);
});

test.run();
