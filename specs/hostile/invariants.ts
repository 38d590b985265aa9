/** What must hold in every world. Each takes the platform's own records as the truth. */

import { KIB, MIB } from '../../machines/memory/address.ts';
import { testDefinition } from '../../machines/plans/catalogue.ts';
import type { Sweep } from '../../machines/plans/sweep.ts';
import { verdictOf } from '../../machines/results/verdict.ts';
import type { Run } from '../../machines/run.ts';
import type { BootRecord } from './boot.ts';
import { replayBreaches } from './replay-invariants.ts';

type Invariant = (boot: BootRecord, before?: BootRecord) => Iterable<string>;

function* endsOrWaits({ end, snapshot, machine, stick }: BootRecord) {
  if (end === 'endless') yield 'the boot never ends';
  if (end !== 'waiting') return;
  const asks = (['offeringReport', 'summary', 'listingErrors'] as const).some((finished) =>
    snapshot?.matches({ finished }),
  );
  if (!asks && !snapshot?.matches('menu')) yield 'it waits where no key is asked for';
  const isUnattended = snapshot?.context.settings.AUTOMODE === 1 && !machine.mishaps.keys;
  if (isUnattended && !stick.faltered) yield 'an unattended boot waits for a key';
}

function* staysAwake({ machine, finished }: BootRecord) {
  if (machine.longestDeafMs > 1000) yield 'keys go unread for more than a second';
  const { pause, idleCpus, jumps } = machine.mishaps;
  if (pause || idleCpus || jumps) return;
  if (finished.some(({ ledger }) => ledger.longestJobMs > 10_000)) {
    yield 'a step takes more than 10 seconds';
  }
}

/** All of a sweep that no seed changes. */
function shapeOf(sweep: Sweep): string {
  const { kind, inverted } = 'pattern' in sweep ? sweep.pattern : { kind: '', inverted: '' };
  const direction = 'direction' in sweep && sweep.direction;
  return [sweep.kind, kind, inverted, direction, 'offset' in sweep && sweep.offset].join();
}

function sweepsDue({ settings, memory: { claimed } }: Run): string[] {
  return Array.from({ length: settings.NUMPASS }).flatMap((_, pass) => {
    const full = pass > 0 || settings.PASS1FULL === 1;
    const conditions = { seed: 0, full, slowed: false, claimed, settings };
    return settings.TSTLIST.flatMap((test) => testDefinition(test).sweeps(conditions).map(shapeOf));
  });
}

function* passIsEarned({ finished }: BootRecord) {
  for (const { run, ledger } of finished) {
    if (verdictOf(run) !== 'PASS') continue;
    const due = sweepsDue(run);
    const metCount = ledger.laps.reduce((met, lap) => met + Number(shapeOf(lap) === due[met]), 0);
    if (due.length === 0 || metCount < due.length) yield 'PASS, though a sweep missed some memory';
    const toldBytes = run.memory.claimed.reduce((sum, [start, end]) => sum + end - start, 0);
    if (toldBytes === 0 || toldBytes !== ledger.claimedBytes) yield 'PASS for other memory';
  }
}

function* noErrorIsLost({ finished }: BootRecord, before?: BootRecord) {
  const wasWrittenDown = before?.end === 'cut' && !before.stick.faltered;
  const owedCount = wasWrittenDown ? before.machine.ledger.settledCount : 0;
  for (const { run, ledger } of finished) {
    const { errors, warnings, repeatCount } = run.results;
    const fails = verdictOf(run).endsWith('FAIL');
    if (ledger.errorCount > 0 && !fails) yield 'an error is missing from the verdict';
    if (errors.count + repeatCount < ledger.errorCount) yield 'an error is missing from the count';
    if (ledger.provokedCount > 0 && !fails && warnings.count === 0) yield 'a flip is not told';
    if (run.resumed && owedCount > 0 && !fails) yield 'a resumed run forgets an error';
    if (!run.resumed && errors.count > ledger.errorCount) yield 'an error is made up';
  }
}

function* blamesOnlyTheGuilty({ machine: { mishaps }, finished }: BootRecord) {
  const isLate = (mishaps.pause?.lengthMs ?? 0) > 4000;
  const guilty = new Set([...(mishaps.idleCpus ?? []), isLate && mishaps.pause?.cpu]);
  for (const notice of finished.flatMap(({ run }) => run.notices)) {
    if (notice.kind !== 'cpusIdle' && notice.kind !== 'cpusStalled') continue;
    if (notice.cpus.length === 0 || notice.cpus.some((cpu) => !guilty.has(cpu))) {
      yield `a sound CPU is blamed in ${notice.kind}`;
    }
  }
}

/** Of the firmware's 5 MiB, state takes about three times its JSON, and a write twice its size. */
function* staysSmall({ snapshot, stick, log, machine, finished }: BootRecord, before?: BootRecord) {
  const added = log.slice(before?.log.length ?? 0);
  if (JSON.stringify(snapshot?.context ?? {}).length > MIB) yield 'the state passes 1 MiB';
  if (stick.largestAppendBytes > MIB / 2) yield 'one write to the log passes 512 KiB';
  if (added.split('\n').some(({ length }) => length > MIB)) yield 'a log line passes 1 MiB';
  const allowedBytes = (finished.length + 1) * 2 * MIB + (machine.realMs / 1000) * 16 * KIB;
  if (added.length > allowedBytes) yield 'the log passes 2 MiB a run and 16 KiB a second';
}

function* timeGoesOn({ log }: BootRecord, before?: BootRecord) {
  const added = log.slice(before?.log.length ?? 0);
  const times = [...added.matchAll(/,"at":(-?\d+)\}\r/g)].map(([, at]) => Number(at));
  if (times.some((at, index) => at < (times[index - 1] ?? 0))) yield 'time goes back in the log';
}

const INVARIANTS: readonly Invariant[] = [
  endsOrWaits,
  staysAwake,
  passIsEarned,
  noErrorIsLost,
  blamesOnlyTheGuilty,
  staysSmall,
  timeGoesOn,
];

export function breachesOf(boots: readonly BootRecord[]): string[] {
  const ofBoots = boots.flatMap((boot, index) =>
    INVARIANTS.flatMap((invariant) => [...invariant(boot, boots[index - 1])]),
  );
  return [...new Set([...ofBoots, ...replayBreaches(boots)])];
}
