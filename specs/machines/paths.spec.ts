import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createActor, fromTransition, transition } from 'xstate';
import { getShortestPaths, getStateNodes } from 'xstate/graph';
import { clickKey, itemsOf } from '../../machines/menu/pages.ts';
import { rowcallMachine } from '../../machines/rowcall.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { SITUATIONS } from './situations.ts';

const KEYS = ['Escape', 'Enter', 'e', 'n', 'x'];
const visited = new Set<string>();

/** Plays a scenario, notes each state that its log leads through, and returns the snapshots. */
async function play(scenario: Scenario) {
  const simulation = await simulate({
    sizeBytes: 64 * 1024,
    ...scenario,
    console: new RecordingConsole(),
  });
  assertReplays(simulation);
  const boot = simulation.log.slice(simulation.log.lastIndexOf('[EVENT] 1 ') - 22);
  const actor = createActor(rowcallMachine).start();
  const snapshots = [actor.getSnapshot()];
  for (const [, json] of boot.matchAll(/\[EVENT\] \d+ \w{8} (.*)\r/g)) {
    actor.send(JSON.parse(json));
    snapshots.push(actor.getSnapshot());
  }
  for (const node of snapshots.flatMap((snapshot) => snapshot._nodes)) visited.add(node.id);
  return snapshots;
}

/** The shortest ways by keys and clicks to each state, and one key further. */
function keyPaths(start) {
  const logic = fromTransition(
    (snapshot, event) => transition(rowcallMachine, snapshot, event)[0],
    start,
  );
  const paths = getShortestPaths(logic, {
    events: ({ context: { context } }) =>
      [
        ...KEYS,
        ...itemsOf(context)
          .slice(0, 12)
          .map(({ name }) => clickKey(name)),
      ].map((key) => ({
        type: 'key.pressed',
        key,
        at: context.nowMs,
      })),
    serializeState: ({ context }) => JSON.stringify([context.value, context.context.menu.page]),
  });
  return paths.map(({ steps }) => steps.slice(1).map(({ event }) => event.key));
}

for (const [name, { keysAtMs, ...scenario }] of Object.entries(SITUATIONS)) {
  test(`every path from ${name} runs on the simulated platform, and replays`, async () => {
    const snapshots = await play(scenario);
    if (keysAtMs === undefined) return;
    const start = snapshots.findLast(({ context }) => context.nowMs < keysAtMs);
    for (const path of keyPaths(start)) {
      await play({
        ...scenario,
        keys: [...(scenario.keys ?? []), ...path.map((key) => [keysAtMs, key])],
      });
    }
  });
}

test('together the paths reach every state in which the machines can rest', () => {
  const restful = getStateNodes(rowcallMachine).filter(
    (node) => node.type === 'atomic' && !node.always?.some(({ guard }) => !guard),
  );
  assert.ok(restful.length > 40);
  assert.equal(
    restful.map(({ id }) => id).filter((id) => !visited.has(id)),
    [],
  );
});

test.run();
