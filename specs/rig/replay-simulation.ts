import * as assert from 'uvu/assert';
import { replayOf } from './logs.ts';
import type { Simulation } from './simulate.ts';

/** Checks that the log verifies, and replays to the very run that the machines held. */
export function assertReplays({ log, snapshot }: Simulation) {
  const replay = replayOf(log);
  assert.equal(replay.verification?.differences, []);
  assert.is(replay.damageCount, 0);
  const runsOfBoot = replay.runs.filter(({ firstLine }) => firstLine > replay.lastBootLine);
  assert.equal(runsOfBoot.at(-1)?.run, snapshot.context.run);
  return replay;
}
