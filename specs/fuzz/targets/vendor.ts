/** These files have no checksums. But while one says that there were errors, it is no PASS. */

import { redactLine } from '../../../effects/replay/redact.ts';
import { decodeText } from '../../../effects/text/decode.ts';
import { linesOf } from '../../rig/logs.ts';
import { hasSamples, readSample, samplesIn } from '../../rig/samples.ts';
import { checkedReplay, holds } from '../invariants.ts';
import type { Mutator, Target } from '../mutator.ts';
import { failedSessions } from '../sessions.ts';

const FAILURE = /^[\d-]{10} [\d:]{8} - (?:\[MEM ERROR - Data\]|Test result: FAIL \()|>FAIL<\/td>/m;

/** Our lines for people have the vendor's shapes. */
const LOGS = failedSessions.map(({ log }) =>
  linesOf(log.replaceAll('Rowcall V', 'MemTest86 V'))
    .filter((line) =>
      /MemTest86 V|TEST SESSION|locked|[pP]ass #|[tT]est #|Test.*:|\[MEM/.test(line),
    )
    .join(''),
);

const REPORTS = failedSessions.flatMap(({ run, files }) =>
  run.savedReport ? [files.text(run.savedReport[0].name, 'utf16le').slice(1)] : [],
);

const samples = hasSamples ? ['logs', 'reports'].flatMap(samplesIn).map(readSample) : [];

function check(mutator: Mutator, original: string): void {
  const text = mutator.text(original);
  const verdicts = checkedReplay(Buffer.from(text))?.runs.map(({ verdict }) => verdict) ?? [];
  const passes = verdicts.length === 1 && verdicts[0] === 'PASS';
  holds(!(passes && FAILURE.test(text)), 'a file that tells of errors is a PASS');
  for (const line of text.split('\n')) redactLine(line);
}

/** With many lines gone, a single one may be all that tells of the errors. */
export const vendorLog: Target = (mutator) => {
  const { below, pick } = mutator.random;
  const keepsAll = below(2) === 0;
  const lines = linesOf(pick(LOGS))
    .filter((line) => keepsAll || !/\[MEM|error count/.test(line) || below(2) === 0)
    .map((line) => (keepsAll ? line : line.replace(/(?<=(?:count|Errors): )\d+/, '0')));
  check(mutator, lines.join(''));
};

export const vendorReport: Target = (mutator) => check(mutator, mutator.random.pick(REPORTS));

if (!hasSamples) console.log('Skipped: the sample logs and reports are absent.');

export const vendorSamples: Target = (mutator) => {
  if (hasSamples) check(mutator, decodeText(mutator.random.pick(samples)));
};
