/** Files that a release stored. They are never written again: every later release must open them. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseConfig } from '../../effects/config/parse.ts';
import { parseCheckpoint } from '../../effects/history/checkpoint-line.ts';
import { replayFile } from '../../effects/replay/replay-file.ts';
import { readLog } from '../../ui/cli/commands/replay/command.ts';
import { replayJson } from '../../ui/cli/commands/replay/json.ts';

const pathOf = (name: string) => fileURLToPath(new URL(`../formats/${name}`, import.meta.url));

test('a log of format 1 replays whole', () => {
  const { runs, damageCount } = JSON.parse(
    JSON.stringify(replayJson(replayFile(pathOf('log/version-1.log')))),
  );
  const [{ verdict, passesCompleted, testedBytes, errorCount, errors, findings }] = runs;
  assert.equal([runs.length, damageCount], [1, 0]);
  assert.equal(
    [verdict, passesCompleted, testedBytes, errorCount, errors.length],
    ['FAIL', 2, 4 * 2 ** 20, 60, 60],
  );
  assert.equal(
    [errors[0].test, errors[0].address, findings[0].kind],
    [20, '0x4305128', 'stuck-bit'],
  );
});

test('a log of format 1 still verifies, as far as this release can make it again', () => {
  const { verification } = readLog(pathOf('log/version-1.log'), true);
  assert.equal(verification.differences, []);
  assert.ok(verification.ok && verification.matched.verdicts === 1);
});

test('each checkpoint of format 1 is understood', () => {
  const log = readFileSync(pathOf('log/version-1.log'), 'latin1');
  const read = [...log.matchAll(/\[CHECKPOINT\] (\w+):(.*)\r/g)].map(([, machine, rest]) =>
    parseCheckpoint(machine, rest),
  );
  assert.ok(read.length > 16 && read.every(Boolean));
  assert.equal(
    [read.at(-2).unfinished.pass, read.at(-1)],
    [2, { badRanges: [[0x4305000, 0x4306000]] }],
  );
});

test('a config that the menu saved loads without a problem', () => {
  const { settings, problems } = parseConfig(readFileSync(pathOf('config/version-1.cfg')));
  assert.equal(problems, []);
  assert.equal(
    [settings.PASS1FULL, settings.ADDRLIMLO, settings.CPULIST],
    [1, 64 * 2 ** 20, [0, 1]],
  );
});

test.run();
