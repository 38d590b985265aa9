import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fleet } from '../../../effects/fleet/fleet.ts';
import { logPieces } from '../../../effects/fleet/log-pieces.ts';
import { parseStatus } from '../../../effects/fleet/parse-status.ts';
import { conditionOf, type Row } from '../../../effects/fleet/row.ts';
import { pieceName, savedName, statusName } from '../../../effects/network/uploads.ts';
import { KIB } from '../../../machines/memory/address.ts';
import { asCsv, asJson } from '../../../ui/fleet/exports.ts';
import { asMetrics } from '../../../ui/fleet/metrics.ts';
import { statusOf } from '../../fleet/rack.ts';
import { removeScratchFolder, scratchFolder } from '../../rig/scratch.ts';
import { checkData, holds, lacks } from '../invariants.ts';
import type { Mutator, Target } from '../mutator.ts';

const findings = [{ kind: 'stuck-bit', confidence: 'likely', summary: '=A bit; @0' }] as const;
const FAILED = statusOf(1, { run: { verdict: 'FAIL', errorCount: 3, findings } });
const { bootId } = FAILED;
const SAMPLE = /^(?:#.*|\w+\{(?:\w+="(?:[^"\\]|\\.)*",?)+\} [\d.e+-]+|)$/;

const changedStatus = (mutator: Mutator): Buffer =>
  mutator.random.below(3)
    ? Buffer.from(JSON.stringify(mutator.json(FAILED)))
    : mutator.file(JSON.stringify(FAILED));

/** Text stays text in each export, and a failed machine never shows as passed. */
function checkRow(row: Row): void {
  holds(conditionOf(row) !== 'passed', 'a failed machine has passed');
  checkData(JSON.parse(asJson([row])), 16 * KIB);
  const [, line, ...rest] = asCsv([row]).split(/\r\n|\r|\n/);
  holds(rest.length === 1, 'the row takes several lines of CSV');
  for (const [cell] of line.matchAll(/"(?:[^"]|"")*"/g)) {
    lacks(cell, /(?:^"|;)\s*[=+@-]/, 'a formula starts');
  }
  const odd = asMetrics([row])
    .split('\n')
    .find((sample) => !SAMPLE.test(sample));
  holds(odd === undefined, `a metric is malformed: ${odd}`);
}

export const fleetStatus: Target = (mutator) => {
  const status = parseStatus(changedStatus(mutator), bootId) ?? null;
  const flags = { silent: false, superseded: false, hasLog: false, hasReport: false };
  checkRow({ ...flags, bootId, mac: FAILED.machine.mac, status, heardAtMs: 0, earlierFailures: 0 });
};

/** Files of any name give rows, and a log that ends. */
export const fleetFolder: Target = async (mutator) => {
  const { below, pick } = mutator.random;
  const fleet = new Fleet(scratchFolder());
  const pieces = [1, 2, pick([3, 5, 999_999_999])].map((piece) => pieceName(bootId, piece));
  try {
    for (const usual of [
      statusName(bootId),
      savedName(bootId, 'MemTest86-Report-1.html'),
      ...pieces,
    ]) {
      const changed = below(3) ? usual : mutator.text(usual);
      const name = changed.replace(/^\.*$|\/|[^ -~]/g, '_').slice(0, 255);
      writeFileSync(join(fleet.folder, name), changedStatus(mutator));
      fleet.notice(name);
      if (below(8) === 0) rmSync(join(fleet.folder, name));
    }
    fleet.publish();
    for (const row of fleet.rows.values()) {
      checkRow(row);
      for await (const { length } of logPieces(fleet.folder, fleet.boot(row.bootId))) {
        holds(length <= 32 * KIB, `a piece has ${length} bytes`);
      }
    }
  } finally {
    removeScratchFolder(fleet.folder);
  }
};
