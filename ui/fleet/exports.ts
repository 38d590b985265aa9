import { conditionOf, type Row, secondsLeftOf } from '../../effects/fleet/row.ts';

const FIELDS = {
  mac: (row) => row.mac,
  ip: (row) => row.status?.machine.ip,
  manufacturer: (row) => row.status?.machine.manufacturer,
  product: (row) => row.status?.machine.product,
  serial: (row) => row.status?.machine.serial,
  board: (row) => row.status?.machine.board,
  boardSerial: (row) => row.status?.machine.boardSerial,
  cpu: (row) => row.status?.machine.cpu,
  memoryBytes: (row) => row.status?.machine.memoryBytes,
  condition: conditionOf,
  verdict: (row) => row.status?.run?.verdict,
  silent: (row) => row.silent,
  progress: (row) => row.status?.run?.progress,
  pass: (row) => row.status?.run?.pass,
  passCount: (row) => row.status?.run?.passCount,
  test: (row) => row.status?.run?.test?.number,
  elapsedSeconds: (row) => row.status?.run?.elapsedSeconds,
  secondsLeft: secondsLeftOf,
  testedBytes: (row) => row.status?.run?.testedBytes,
  errorCount: (row) => row.status?.run?.errorCount,
  warningCount: (row) => row.status?.run?.warningCount,
  findings: (row) => row.status?.run?.findings ?? [],
  heardAt: (row) => new Date(row.heardAtMs).toISOString(),
  superseded: (row) => row.superseded,
  earlierFailures: (row) => row.earlierFailures,
  bootId: (row) => row.bootId,
  version: (row) => row.status?.version,
} satisfies Record<string, (row: Row) => unknown>;

type Value = ReturnType<(typeof FIELDS)[keyof typeof FIELDS]>;

export function asJson(rows: readonly Row[]): string {
  const machines = rows.map((row) =>
    Object.fromEntries(Object.entries(FIELDS).map(([name, read]) => [name, read(row) ?? null])),
  );
  return `${JSON.stringify({ machines }, null, 2)}\n`;
}

/** With a byte order mark, without which Excel does not read UTF-8. */
export function asCsv(rows: readonly Row[]): string {
  const lines = rows.map((row) => Object.values(FIELDS).map((read) => cell(read(row))));
  return `\uFEFF${[Object.keys(FIELDS), ...lines].map((cells) => `${cells.join()}\r\n`).join('')}`;
}

/** Where a formula could start. Spreadsheets in much of Europe start a cell at each semicolon. */
const BEFORE_FORMULA = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
/** A serial number such as 0012 or 12E4, or one such as 1-2, would turn into a number or a date. */
const NUMBER_OR_DATE = /^(\d*[.,]?\d+(e[+-]?\d+)?|\d+([/-]\d+){1,2})$/i;

function cell(value: Value): string {
  if (Array.isArray(value)) return cell(value.map(({ summary }) => summary).join(' | '));
  if (typeof value !== 'string') return String(value ?? '');
  const text = NUMBER_OR_DATE.test(value) ? `'${value}` : value.replace(BEFORE_FORMULA, "'");
  return `"${text.replaceAll('"', '""')}"`;
}
