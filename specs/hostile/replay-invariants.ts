/** What a replay of the stick's log must say of the boots that wrote it. */

import { isDeepStrictEqual } from 'node:util';
import { LogError } from '../../effects/log/reader.ts';
import type { Replay, ReplayedRun } from '../../effects/replay/replayer.ts';
import { verdictOf } from '../../machines/results/verdict.ts';
import { replayOf } from '../rig/logs.ts';
import type { BootRecord } from './boot.ts';

const lineCountOf = (log = ''): number => log.split('\n').length - Number(/(?:^|\n)$/.test(log));

/** Undefined where too little of the log reached the stick. */
function replayIfAny(log: string): Replay | undefined {
  try {
    return replayOf(log);
  } catch (error) {
    if (error instanceof LogError) return undefined;
    throw error;
  }
}

function* compare(boot: BootRecord, added: string, replayed: readonly ReplayedRun[]) {
  const { finished, stick, end, snapshot } = boot;
  const verdicts = finished.map(({ run }) => verdictOf(run));
  const passCount = replayed.filter(({ verdict }) => verdict === 'PASS').length;
  if (passCount > verdicts.filter((verdict) => verdict === 'PASS').length) {
    yield 'the replay says PASS, and the live run did not';
  }
  if (passCount > added.split('"run.finished"').length - 1) yield 'a cut run replays as PASS';
  if (end === 'cut' || (stick.faltered && (stick.trouble || end !== 'exited'))) return;
  const ended = replayed.filter(({ run }) => run.ending);
  if (String(ended.map(({ verdict }) => verdict)) !== String(verdicts)) {
    if (!stick.faltered || added.includes('"exit.requested"'))
      yield 'the verdicts replay otherwise';
  } else if (!stick.faltered && !isDeepStrictEqual(replayed.at(-1)?.run, snapshot?.context.run)) {
    yield 'the run replays otherwise';
  }
}

export function* replayBreaches(boots: readonly BootRecord[]): Generator<string> {
  const replay = replayIfAny(boots.at(-1)?.log ?? '');
  for (const [index, boot] of boots.entries()) {
    const earlier = boots[index - 1]?.log;
    const [from, to] = [lineCountOf(earlier), lineCountOf(boot.log)];
    const runs = replay?.runs.filter(({ firstLine }) => from < firstLine && firstLine <= to) ?? [];
    yield* compare(boot, boot.log.slice(earlier?.length), runs);
    // Only so much can wait for a stick that has stopped taking it.
    if (boot.stick.faltered && (boot.stick.trouble || boot.log.length > 100_000)) continue;
    const isHere = ({ line }: { line: number }) => from < line && line <= to;
    const lost = replay?.damage.filter(({ kind }) => kind === 'lost') ?? [];
    const [first] = [...lost, ...(replay?.verification?.differences ?? [])].filter(isHere);
    if (first) yield `the log does not verify: ${first.message}`;
  }
}
