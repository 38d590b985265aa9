import * as assert from 'uvu/assert';
import { Replayer } from '../../effects/replay/replayer.ts';
import manifest from '../../package.json' with { type: 'json' };
import { reportFiles } from '../../ui/report/files.ts';
import type { Simulation } from './simulate.ts';

/** Checks that the log verifies, and replays to the very run that the machines held. */
export function assertReplays({ log, snapshot }: Simulation) {
  const replayer = new Replayer({ version: manifest.version, reportFiles });
  replayer.push(Buffer.from(log, 'latin1'));
  const replay = replayer.end();
  assert.equal(replay.verification?.differences, []);
  assert.is(replay.damageCount, 0);
  const runsOfBoot = replay.runs.filter(({ firstLine }) => firstLine > replay.lastBootLine);
  assert.equal(runsOfBoot.at(-1)?.run, snapshot.context.run);
  return replay;
}
