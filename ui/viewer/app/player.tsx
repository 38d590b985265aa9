import { useMemo, useState } from 'preact/hooks';
import { replayedView } from '../../../effects/replay/view.ts';
import type { Chapter } from '../recording/chapter.ts';
import { ErrorMap } from './panels/error-map.tsx';
import { EventList } from './panels/event-list.tsx';
import { Screen } from './panels/screen.tsx';
import { Statechart } from './panels/statechart.tsx';
import { Controls } from './timeline/controls.tsx';
import { Timeline } from './timeline/timeline.tsx';

export interface Position {
  readonly chapter: Chapter;
  readonly index: number;
  /** Keeps within the chapter, and stays put when there is nowhere to go. */
  readonly goTo: (index?: number) => void;
}

/** All that follows the chosen event. It starts at the verdict, or where the log breaks off. */
export function Player({ chapter }: { chapter: Chapter }) {
  const { entries, replayed } = chapter;
  const [index, setIndex] = useState(
    () =>
      chapter.seek(entries.length, -1, ({ type }) => type === 'run.finished') ?? entries.length - 1,
  );
  const goTo = (wanted = index) => setIndex(Math.max(0, Math.min(entries.length - 1, wanted)));
  const position = { chapter, index, goTo };
  const view = useMemo(
    () => replayedView(chapter.snapshotAt(index), entries[index]?.event.at ?? 0),
    [chapter, index],
  );
  const { boot, run } = view.snapshot.context;
  return (
    <>
      <Controls {...position} boot={boot} />
      <Timeline {...position} />
      <div class="columns">
        <Screen view={view} />
        <EventList {...position} />
        {replayed && <ErrorMap run={replayed.run} soFar={run} />}
        <Statechart snapshot={view.snapshot} />
      </div>
    </>
  );
}
