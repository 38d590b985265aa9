import { useState } from 'preact/hooks';
import type { SortKey } from '../selection.ts';
import { MachineRow } from './machine-row.tsx';
import type { SelectingProps } from './summary.tsx';

/** A browser lays out every row at each change, so a long list starts short. */
const FIRST_ROWS = 100;

const HEADINGS: Readonly<Record<SortKey, string>> = {
  verdict: 'Verdict',
  machine: 'Machine',
  address: 'Address',
  memory: 'Memory',
  progress: 'Progress',
  left: 'Time left',
  errors: 'Errors',
  heard: 'Last heard',
};

export function Table({ rows, selection: { sort, descending }, change }: SelectingProps) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? rows : rows.slice(0, FIRST_ROWS);
  const order = descending ? 'descending' : 'ascending';
  return (
    <div class="card">
      <table>
        <thead>
          <tr>
            {(Object.keys(HEADINGS) as SortKey[]).map((key) => (
              <th key={key} class={`by-${key}`} aria-sort={key === sort ? order : undefined}>
                <button
                  type="button"
                  onClick={() => change({ sort: key, descending: key === sort && !descending })}
                >
                  {HEADINGS[key]}
                </button>
              </th>
            ))}
            <th class="files">Open</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <MachineRow key={row.bootId} row={row} />
          ))}
        </tbody>
      </table>
      {shown.length < rows.length && (
        <button type="button" class="button more" onClick={() => setShowsAll(true)}>
          Show all {rows.length}
        </button>
      )}
    </div>
  );
}
