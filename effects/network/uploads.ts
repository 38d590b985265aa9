/** What a machine that booted from the network leaves on the TFTP server. A released format. */
import type { Confidence, FindingKind } from '../../machines/diagnosis/finding.ts';
import type { Verdict } from '../../machines/results/verdict.ts';

/** Beside the boot file, so that nothing else on the server has to be writable. */
export const UPLOAD_FOLDER = 'uploads';

export const STATUS_FORMAT = 1;

export const LARGEST_STATUS_BYTES = 16 * 1024;
export const LARGEST_PIECE_BYTES = 32 * 1024;

export interface StatusMachine {
  /** Such as `52:54:00:12:34:56`. */
  readonly mac: string;
  readonly ip: string;
  /** These are the firmware's own words: any text, or none. */
  readonly manufacturer: string;
  readonly product: string;
  readonly serial: string;
  readonly board: string;
  readonly boardSerial: string;
  readonly cpu: string;
  readonly memoryBytes: number;
}

export interface StatusFinding {
  readonly kind: FindingKind;
  readonly confidence: Confidence;
  /** In English. */
  readonly summary: string;
}

/** The run in progress, or else the boot's last one. */
export interface StatusRun {
  /** From 1; 0 before the first. */
  readonly pass: number;
  readonly passCount: number;
  readonly test: { readonly number: number; readonly name: string } | null;
  /** Of the whole run, from 0 to 1. */
  readonly progress: number;
  readonly elapsedSeconds: number;
  /** Null until a step has been timed, and after the end. */
  readonly secondsLeft: number | null;
  readonly testedBytes: number;
  /** Null until the run has ended. */
  readonly verdict: Verdict | null;
  readonly errorCount: number;
  readonly warningCount: number;
  /** Any fails the run. Release 0.1.0 does not send it. */
  readonly uncorrectedEccCount?: number;
  /** So far. What matters most comes first. */
  readonly findings: readonly StatusFinding[];
}

/** One file for each boot, written over each time: a reader may find it empty or cut short. */
export interface Status {
  readonly format: typeof STATUS_FORMAT;
  readonly bootId: string;
  /** Of Rowcall. */
  readonly version: string;
  readonly uptimeSeconds: number;
  /** The next status is due within this time, unless the state is `finished` or `left`. */
  readonly intervalSeconds: number;
  /** `waiting` is at start-up or in the menu; `left` is an exit without any run. */
  readonly state: 'waiting' | 'testing' | 'finished' | 'left';
  readonly machine: StatusMachine;
  readonly run: StatusRun | null;
}

/**
 * Such as `525400123456-20261221-143000-9f3c01ab`. Serial numbers play no part: they are often
 * blank or equal. The random part tells boots apart on a machine without a clock.
 */
export function bootIdOf(mac: string, dateTime: string, random: number): string {
  const stamp = dateTime.replace(/[-:]/g, '').replace(' ', '-');
  return `${mac.replaceAll(':', '')}-${stamp}-${random.toString(16).padStart(8, '0')}`;
}

export const statusName = (bootId: string): string => `${bootId}.status.json`;

/** From 1. In order, the pieces make an ordinary log. Only the last can be half written. */
export const pieceName = (bootId: string, piece: number): string =>
  `${bootId}.${String(piece).padStart(6, '0')}.log`;

/** A report or any other saved file keeps the start and the end of its name, for scripts' sake. */
export const savedName = (bootId: string, name: string): string =>
  name.replace(/[^\w.-]/g, '_').replace(/(\.\w+)?$/, `.${bootId}$1`);

export type Upload = { readonly bootId: string } & (
  | { readonly kind: 'status' }
  | { readonly kind: 'piece'; readonly piece: number }
  | { readonly kind: 'report'; readonly extension: 'html' | 'json' }
);

const BOOT_ID = '([0-9a-f]{12}-\\d{8}-\\d{6}-[0-9a-f]{8})';
const STATUS_NAME = new RegExp(`^${BOOT_ID}\\.status\\.json$`);
const PIECE_NAME = new RegExp(`^${BOOT_ID}\\.(\\d{6,9})\\.log$`);
const REPORT_NAME = new RegExp(`^[\\w-]*MemTest86-Report-[\\w-]+\\.${BOOT_ID}\\.(html|json)$`);

/** Takes back what `savedName` added. */
export const withoutBootId = (name: string): string =>
  name.replace(new RegExp(`\\.${BOOT_ID}`), '');

/** What a file is, by its name without the folder. Undefined for anything else. */
export function uploadOf(name: string): Upload | undefined {
  const status = STATUS_NAME.exec(name);
  if (status?.[1]) return { kind: 'status', bootId: status[1] };
  const piece = PIECE_NAME.exec(name);
  if (piece?.[1]) return { kind: 'piece', bootId: piece[1], piece: Number(piece[2]) };
  const report = REPORT_NAME.exec(name);
  if (!report?.[1]) return undefined;
  return { kind: 'report', bootId: report[1], extension: report[2] === 'html' ? 'html' : 'json' };
}
