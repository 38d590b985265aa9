import * as v from 'valibot';
import { amount, whole } from '../log/shapes/values.ts';
import { STATUS_FORMAT } from '../network/uploads.ts';

const MOST_FINDINGS = 8;
const LONGEST_INTERVAL_SECONDS = 600;

/** Control characters, halves of a pair, line separators, and marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const line = (length: number) =>
  v.pipe(
    v.string(),
    v.transform((text) => text.slice(0, length).replace(UNPRINTABLE, ' ').trim()),
  );
const name = line(100);

/** A later release may add fields and kinds of finding. */
const status = v.object({
  format: v.literal(STATUS_FORMAT),
  bootId: v.string(),
  version: name,
  intervalSeconds: v.pipe(amount, v.minValue(1), v.maxValue(LONGEST_INTERVAL_SECONDS)),
  state: v.picklist(['waiting', 'testing', 'finished', 'left']),
  machine: v.object({
    ip: name,
    manufacturer: name,
    product: name,
    serial: name,
    board: name,
    boardSerial: name,
    cpu: name,
    memoryBytes: amount,
  }),
  run: v.nullable(
    v.object({
      pass: whole,
      passCount: whole,
      test: v.nullable(v.object({ number: whole, name })),
      progress: v.pipe(amount, v.toMaxValue(1)),
      elapsedSeconds: amount,
      secondsLeft: v.nullable(amount),
      testedBytes: amount,
      verdict: v.nullable(
        v.picklist(['PASS', 'FAIL', 'INCOMPLETE PASS', 'INCOMPLETE FAIL', 'N/A']),
      ),
      errorCount: amount,
      warningCount: amount,
      uncorrectedEccCount: v.optional(amount),
      findings: v.pipe(
        v.array(v.object({ kind: name, confidence: name, summary: line(500) })),
        v.transform((findings) => findings.slice(0, MOST_FINDINGS)),
      ),
    }),
  ),
});

export type CheckedStatus = v.InferOutput<typeof status>;

/** Undefined for anything but a whole status of the boot that its file's name gives. */
export function parseStatus(bytes: Buffer, bootId: string): CheckedStatus | undefined {
  try {
    const checked = v.parse(status, JSON.parse(bytes.toString()));
    return checked.bootId === bootId ? checked : undefined;
  } catch {
    return undefined;
  }
}
