import {
  CONDITIONS,
  conditionOf,
  type Row,
  secondsLeftOf,
  serialOf,
} from '../../effects/fleet/row.ts';

type Labels = Readonly<Record<string, string>>;
type Sample = readonly [Labels, number | null | undefined];

const GAUGES: readonly [name: string, help: string, read: (row: Row) => Sample[1]][] = [
  ['failed', '1 if the run has found errors.', (row) => Number(conditionOf(row) === 'failed')],
  ['passed', '1 if the verdict is PASS.', (row) => Number(conditionOf(row) === 'passed')],
  ['silent', '1 if its status is long overdue.', (row) => Number(row.silent)],
  ['progress_ratio', 'How much of the run is done.', (row) => row.status?.run?.progress],
  ['remaining_seconds', 'The time left, as last estimated.', secondsLeftOf],
  ['errors', 'Errors in the run.', (row) => row.status?.run?.errorCount],
  ['warnings', 'Warnings in the run.', (row) => row.status?.run?.warningCount],
  ['tested_bytes', 'The memory under test.', (row) => row.status?.run?.testedBytes],
  ['earlier_failures', 'Earlier boots that found errors.', (row) => row.earlierFailures],
  ['heard_timestamp_seconds', 'When its last status came.', (row) => row.heardAtMs / 1000],
];

const quote = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;

const gauge = (name: string, help: string, samples: readonly Sample[]): string[] => [
  `# HELP ${name} ${help}`,
  `# TYPE ${name} gauge`,
  ...samples.flatMap(([labels, value]) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${quote(text)}`);
    return typeof value === 'number' ? [`${name}{${pairs.join()}} ${value}`] : [];
  }),
];

function identityOf({ mac, status }: Row): Labels {
  const { ip = '', manufacturer = '', product = '' } = status?.machine ?? {};
  return { mac, ip, manufacturer, product, serial: serialOf(status) };
}

/** Prometheus's text format, of each machine's latest boot. */
export function asMetrics(allRows: Iterable<Row>): string {
  const rows = [...allRows].filter(({ superseded }) => !superseded);
  const counts = CONDITIONS.map(
    (condition): Sample => [
      { condition },
      rows.filter((row) => conditionOf(row) === condition).length,
    ],
  );
  return [
    ...gauge('rowcall_machines', 'Machines in each condition.', counts),
    ...gauge(
      'rowcall_machine_info',
      'What the machine says it is.',
      rows.map((row) => [identityOf(row), 1]),
    ),
    ...GAUGES.flatMap(([name, help, read]) =>
      gauge(
        `rowcall_machine_${name}`,
        help,
        rows.map((row) => [{ mac: row.mac, serial: serialOf(row.status) }, read(row)]),
      ),
    ),
    '',
  ].join('\n');
}
