import CRC32 from 'crc-32';
import { eventLine } from '../../../effects/log/line.ts';
import { LineSplitter } from '../../../effects/log/line-splitter.ts';
import { parseLine } from '../../../effects/log/parse-line.ts';
import { shapeProblem } from '../../../effects/log/shapes/events.ts';
import { redactLine } from '../../../effects/replay/redact.ts';
import { replayedView } from '../../../effects/replay/view.ts';
import { hexDigits } from '../../../machines/memory/address.ts';
import { createTextDisplay } from '../../../ui/render/text-display.ts';
import { inTest, logCutAt, withLog } from '../../history/power-cut.ts';
import { linesOf } from '../../rig/logs.ts';
import { assertReplays } from '../../rig/replay-simulation.ts';
import { simulate } from '../../rig/simulate.ts';
import { RecordingConsole } from '../../screens/recording-console.ts';
import { checkedReplay, holds, lacks } from '../invariants.ts';
import type { Mutator, Target } from '../mutator.ts';
import { failedSessions, machineOf, SHORT, tablesOf } from '../sessions.ts';

const cutLog = await logCutAt(inTest(3), { ...SHORT, faults: ['stuck'] });
const resumed = await simulate({ ...SHORT, ...withLog(cutLog) });
const LOGS = [...failedSessions, resumed].map(({ log }) => log);

/** No damage turns a FAIL into PASS. */
export const damagedLog: Target = (mutator) => {
  const runs = checkedReplay(mutator.file(mutator.random.pick(LOGS)))?.runs ?? [];
  holds(!runs.some(({ verdict }) => verdict === 'PASS'), 'a failed run is a PASS');
};

/** The event with a few fields changed. Most that have a wrong shape are drawn again. */
function changedEvent(mutator: Mutator, original: { type: string; at: number }): object {
  const { below } = mutator.random;
  let event = original;
  mutator.tell(event.type);
  for (let count = 1 + below(6); count > 0; count--) {
    const { type, at, ...fields } = event;
    const changed = { type, at, ...mutator.json(below(20) ? fields : { at }) };
    if (!shapeProblem(JSON.parse(JSON.stringify(changed))) || below(30) === 0) event = changed;
  }
  return event;
}

/** With right checksums, changed events reach the machines, the report and the screens. */
export const changedEvents: Target = (mutator) => {
  const { below, pick } = mutator.random;
  const events = linesOf(pick(LOGS))
    .flatMap((line) => parseLine(line.trimEnd()))
    .filter((line) => line.kind === 'intact' && line.value.type !== 'clock.ticked');
  // A run that is cut off is told differently.
  const kept = events.slice(0, pick([undefined, below(events.length)]));
  const rarity = pick([2, 5, 15]);
  const lines = kept.map(({ stamp, value }, index) => {
    const sequence = index + 1;
    if (below(rarity) > 0) return eventLine(stamp, sequence, value);
    const source = below(20) ? value : { ...pick(events).value, at: value.at };
    return eventLine(stamp, sequence, changedEvent(mutator, source));
  });
  const show = createTextDisplay(new RecordingConsole());
  checkedReplay(Buffer.from(lines.join('')), ({ snapshot, event }) => {
    if (below(3) === 0) show(replayedView(snapshot, event.at));
  });
};

/** Any checkpoint with a right checksum is resumed or ignored, and the boot ends and replays. */
export const checkpoint: Target = async (mutator) => {
  const [, head, machine, json] = [...cutLog.matchAll(/^(.*POINT\] (\w+):)\w+ (.*)/gm)].at(-1);
  let history = JSON.parse(json);
  for (let count = 1 + mutator.random.below(3); count > 0; count--) history = mutator.json(history);
  const changed = JSON.stringify(history);
  const line = `${head}${hexDigits(CRC32.bstr(machine + changed) >>> 0, 8)} ${changed}\r\n`;
  const config = `${SHORT.config}\nFENCE=${mutator.random.below(4) === 0 ? 1 : 0}`;
  const console = new RecordingConsole();
  const simulation = await simulate({ ...SHORT, config, ...withLog(line), console });
  const { snapshot } = simulation;
  assertReplays({ log: simulation.log.slice(Buffer.byteLength(line)), snapshot });
  const { run } = snapshot.context;
  const carried = run?.resumed?.results.errors;
  const hadErrors = carried && carried.count + carried.listed.length > 0;
  holds(!hadErrors || simulation.verdict.endsWith('FAIL'), 'errors of the first boot are lost');
};

/** A copy holds no serial number, whatever that is made of and wherever lines are cut or joined. */
export const redaction: Target = async (mutator) => {
  const { below, pick } = mutator.random;
  const serial = `ZQ7${mutator.text('a, "b": c').replaceAll('\0', '').slice(0, 50)}ZQ7`;
  const config = `${SHORT.config}\nREPORTPREFIX=${pick(['BASEBOARDSN', 'SYSINFOSN'])}`;
  const { log } = await simulate({ ...SHORT, config, hardware: machineOf(tablesOf(serial)) });
  const secret = /ZQ7|1234ABCD|12 34 AB CD/;
  const damaged = linesOf(log).map((line) => {
    if (!secret.test(line)) return line;
    const cut = line.slice(0, below(line.length));
    const changed = line.includes('[EVENT]') ? [mutator.text(line)] : [];
    return pick([line, line.trimEnd(), cut, `${cut}\r\n`, ...changed]);
  });
  const splitter = new LineSplitter();
  const lines = [...splitter.push(Buffer.from(damaged.join(''))), ...splitter.end()];
  const copy = lines.map(({ text }) => redactLine(text)).join('');
  lacks(copy, secret, 'the copy holds a serial number');
};
