import { useEffect, useState } from 'preact/hooks';
import { isIn } from '../../../effects/fleet/row.ts';
import { queryOf, type Selection, select, selectionOf } from '../selection.ts';
import { Summary } from './summary.tsx';
import { Table } from './table.tsx';
import { useFleet } from './use-fleet.ts';

const LINK_WORDS = { connecting: 'Connecting', live: 'Live', lost: 'Not connected' };
const LOST = 'The server does not answer. These rows are the last that it sent.';

export function Page() {
  const { link, rows, problem } = useFleet();
  const [selection, setSelection] = useState(() =>
    selectionOf(new URLSearchParams(location.search)),
  );
  const change = (part: Partial<Selection>) => setSelection({ ...selection, ...part });
  const query = `?${queryOf(selection)}`;
  const counted = rows.filter((row) => selection.earlier || !row.superseded);
  const failedCount = counted.filter((row) => isIn('failed', row)).length;
  const selected = select(counted, selection);
  const warning = link === 'lost' ? LOST : problem;

  useEffect(() => history.replaceState(null, '', query), [query]);
  useEffect(() => {
    document.title = `${failedCount > 0 ? `${failedCount} failed · ` : ''}Rowcall fleet`;
  }, [failedCount]);

  return (
    <>
      <header>
        <h1>
          Rowcall <span>fleet</span>
        </h1>
        <p class={`link ${link}`} role="status">
          {LINK_WORDS[link]}
        </p>
        <a class="button" href={`machines.csv${query}`} download>
          Export CSV
        </a>
        <a class="button" href={`machines.json${query}`} download>
          Export JSON
        </a>
        <a class="button" href="metrics">
          Metrics
        </a>
      </header>
      <main>
        {warning && (
          <p class="warning" role="alert">
            {warning}
          </p>
        )}
        <Summary rows={counted} selection={selection} change={change} />
        <search>
          <input
            type="search"
            aria-label="Search"
            placeholder="Search by name, serial number, address or finding"
            value={selection.search}
            onInput={(event) => change({ search: event.currentTarget.value })}
          />
          <label>
            <input
              type="checkbox"
              checked={selection.earlier}
              onChange={() => change({ earlier: !selection.earlier })}
            />
            Earlier boots
          </label>
          <output>
            {selected.length} of {counted.length}
          </output>
        </search>
        {selected.length > 0 && <Table rows={selected} selection={selection} change={change} />}
        {selected.length === 0 && link !== 'connecting' && (
          <p class="empty">
            {rows.length > 0
              ? 'No machine matches.'
              : 'No machine has reported yet. Boot one from the network, and it appears here.'}
          </p>
        )}
      </main>
    </>
  );
}
