import {
  CONDITIONS,
  type Condition,
  conditionOf,
  isIn,
  type Row,
  secondsLeftOf,
} from '../../effects/fleet/row.ts';

export function nameOf({ status, mac }: Row): string {
  const { manufacturer, product, board } = status?.machine ?? {};
  return [manufacturer, product || board].filter(Boolean).join(' ') || mac;
}

/** Rows without a value come last, either way. */
const SORT_VALUES = {
  verdict: (row: Row) => CONDITIONS.indexOf(conditionOf(row)),
  machine: (row: Row) => `${nameOf(row)} ${row.status?.machine.serial ?? ''}`,
  address: (row: Row) => row.status?.machine.ip,
  memory: (row: Row) => row.status?.machine.memoryBytes,
  progress: (row: Row) => row.status?.run?.progress,
  left: secondsLeftOf,
  errors: (row: Row) => row.status?.run?.errorCount,
  heard: (row: Row) => row.heardAtMs,
};
export type SortKey = keyof typeof SORT_VALUES;

/** Which rows to show, in which order. The page and the exports take it as the same query. */
export interface Selection {
  readonly show?: Condition;
  readonly search: string;
  readonly earlier: boolean;
  readonly sort: SortKey;
  readonly descending: boolean;
}

export const selectionOf = (query: URLSearchParams): Selection => ({
  show: CONDITIONS.find((condition) => condition === query.get('show')),
  search: query.get('search') ?? '',
  earlier: query.has('earlier'),
  sort:
    (Object.keys(SORT_VALUES) as SortKey[]).find((key) => key === query.get('sort')) ?? 'verdict',
  descending: query.has('descending'),
});

export const queryOf = (selection: Selection): URLSearchParams =>
  new URLSearchParams(
    Object.entries(selection).flatMap(([name, value]): [string, string][] =>
      value ? [[name, String(value)]] : [],
    ),
  );

function searchedText({ bootId, mac, status }: Row): string {
  const findings = status?.run?.findings.flatMap(({ kind, summary }) => [kind, summary]) ?? [];
  const machine = Object.values(status?.machine ?? {}).filter((each) => typeof each === 'string');
  return [bootId, mac, ...machine, ...findings].join(' ').toLowerCase();
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

export function select(rows: Iterable<Row>, selection: Selection): Row[] {
  const { show, search, earlier, sort, descending } = selection;
  const words = search.toLowerCase().match(/\S+/g) ?? [];
  return [...rows]
    .filter((row) => (earlier || !row.superseded) && (!show || isIn(show, row)))
    .filter((row) => words.every((word) => searchedText(row).includes(word)))
    .map((row) => ({ row, value: SORT_VALUES[sort](row) ?? undefined }))
    .sort(
      (one, other) =>
        compare(one.value, other.value, descending ? -1 : 1) ||
        (one.row.bootId < other.row.bootId ? -1 : 1),
    )
    .map(({ row }) => row);
}

type Value = string | number | undefined;

function compare(one: Value, other: Value, sign: number): number {
  if (one === undefined || other === undefined) {
    return Number(one === undefined) - Number(other === undefined);
  }
  return sign * (typeof one === 'number' ? one - Number(other) : byName(one, String(other)));
}
