import type { Live } from '../../effects/loop/view.ts';
import type { StatusWriter } from '../../effects/network/uplink.ts';
import { STATUS_FORMAT, type StatusRun } from '../../effects/network/uploads.ts';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import { installedBytes } from '../../machines/hardware/inventory.ts';
import { totalBytes } from '../../machines/memory/ranges.ts';
import { testName } from '../../machines/plans/catalogue.ts';
import { verdictOf } from '../../machines/results/verdict.ts';
import type { Run } from '../../machines/run.ts';
import { progressOf } from '../../machines/schedule/progress.ts';
import { enUS } from '../locales/en-US.ts';
import { wordFinding } from '../locales/findings.ts';

/** These keep a status under its largest size. */
const MOST_FINDINGS = 8;
const LONGEST_TEXT = 128;

const cut = (text = ''): string => text.slice(0, LONGEST_TEXT);

/** In a log, a run without an ending was cut off. This one is only still going. */
const findingsOf = (run: Run): StatusRun['findings'] =>
  diagnose(run)
    .filter(({ reading }) => !reading.startsWith('cutOff'))
    .slice(0, MOST_FINDINGS)
    .map((finding) => {
      const { kind, confidence, summary } = wordFinding(enUS, finding);
      return { kind, confidence, summary };
    });

function statusOfRun(run: Run, { nowMs, stepFraction }: Live): StatusRun {
  const { ending, results, test } = run;
  const { passFraction, timeLeftMs } = progressOf(run, nowMs, stepFraction);
  const passCount = run.plan?.passCount ?? run.settings.NUMPASS;
  const passesDone = ending === 'complete' ? passCount : Math.max(0, run.pass - 1) + passFraction;
  return {
    pass: run.pass,
    passCount,
    test:
      test && !ending
        ? { number: test.test, name: cut(testName(test.test, run.config.customTests)) }
        : null,
    progress: Math.min(1, Math.round((1000 * passesDone) / passCount) / 1000),
    elapsedSeconds: Math.round(((ending ? run.latestAtMs : nowMs) - run.startedAtMs) / 1000),
    secondsLeft:
      ending || timeLeftMs === undefined ? null : Math.max(0, Math.round(timeLeftMs / 1000)),
    testedBytes: totalBytes(run.memory.claimed),
    verdict: ending ? verdictOf(run) : null,
    errorCount: results.errors.count,
    warningCount: results.warnings.count,
    uncorrectedEccCount: results.ecc.uncorrected,
    findings: findingsOf(run),
  };
}

export const statusOf: StatusWriter = ({ snapshot, live }, { mac, ip, bootId, isLeaving }) => {
  const { boot, inventory, run, settings, system } = snapshot.context;
  const { smbios } = inventory;
  const idleState = isLeaving ? 'left' : 'waiting';
  const runState = run?.ending ? 'finished' : 'testing';
  return {
    format: STATUS_FORMAT,
    bootId,
    version: boot.version,
    uptimeSeconds: Math.round(live.nowMs / 1000),
    intervalSeconds: settings.TFTPSTATUSSECS,
    state: run ? runState : idleState,
    machine: {
      mac,
      ip,
      manufacturer: cut(smbios?.system.manufacturer),
      product: cut(smbios?.system.product),
      serial: cut(smbios?.system.serial),
      board: cut(smbios?.board.product),
      boardSerial: cut(smbios?.board.serial),
      cpu: cut(system.cpuName),
      memoryBytes: installedBytes(inventory) || inventory.offeredBytes,
    },
    run: run ? statusOfRun(run, live) : null,
  };
};
