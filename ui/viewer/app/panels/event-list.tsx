import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatDuration } from '../../../locales/format.ts';
import { speltOut } from '../../../report/spelt-out.ts';
import { tellsOfFault } from '../../recording/event-text.ts';
import type { Position } from '../player.tsx';

const ROW_PIXELS = 22;
/** More than the list is ever high. Only these are in the document. */
const DRAWN_ROWS = 40;
const MOST_ROW_CHARACTERS = 160;
const MOST_DETAIL_CHARACTERS = 20_000;

export function EventList({ chapter, index, goTo }: Position) {
  const ref = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState('');
  const [scrollTop, setScrollTop] = useState(0);
  const found = useMemo(() => chapter.search(query), [chapter, query]);
  const firstRow = Math.max(0, Math.floor(scrollTop / ROW_PIXELS) - 4);
  const chosen = chapter.entries[index];

  useLayoutEffect(() => {
    const list = ref.current as HTMLDivElement;
    const top = found.findLastIndex((each) => each <= index) * ROW_PIXELS;
    const isInView =
      top >= list.scrollTop && top + ROW_PIXELS <= list.scrollTop + list.clientHeight;
    if (!isInView) list.scrollTop = top - list.clientHeight / 2;
    setScrollTop(list.scrollTop);
  }, [found, index]);

  const row = (each: number, place: number) => {
    const entry = chapter.entries[each];
    return (
      entry && (
        <button
          type="button"
          key={place % DRAWN_ROWS}
          aria-current={each === index}
          class={tellsOfFault(entry.event) ? 'fault' : undefined}
          style={{ top: `${place * ROW_PIXELS}px` }}
          onClick={() => goTo(each)}
        >
          <span>{entry.sequence}</span>
          <span>{formatDuration(entry.event.at)}</span>
          <b>{entry.event.type}</b>
          <span>{speltOut(entry.text.slice(0, MOST_ROW_CHARACTERS))}</span>
        </button>
      )
    );
  };
  return (
    <section class="card events" aria-label="Events">
      <h2>
        Events
        <small>
          {found.length} of {chapter.entries.length}
        </small>
        <input
          type="search"
          aria-label="Search the events"
          placeholder="Search: errors, Test 7, an address"
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
      </h2>
      <div
        class="rows"
        ref={ref}
        onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      >
        <div style={{ height: `${found.length * ROW_PIXELS}px` }}>
          {found.slice(firstRow, firstRow + DRAWN_ROWS).map((each, at) => row(each, firstRow + at))}
        </div>
      </div>
      <pre>{speltOut(JSON.stringify(chosen?.event).slice(0, MOST_DETAIL_CHARACTERS))}</pre>
    </section>
  );
}
