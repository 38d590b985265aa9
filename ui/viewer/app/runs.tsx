import { useState } from 'preact/hooks';
import { dateTimeAt } from '../../../machines/calendar.ts';
import { speltOut } from '../../report/spelt-out.ts';
import { replayWarnings } from '../../report/text.ts';
import type { Chapter } from '../recording/chapter.ts';
import type { Recording } from '../recording/recorder.ts';
import { ErrorMap } from './panels/error-map.tsx';
import { Outcome, toneOf } from './panels/outcome.tsx';
import { Player } from './player.tsx';

function Tab({ chapter: { replayed, firstLine } }: { chapter: Chapter }) {
  if (!replayed) return <span class="dim">Boot without a run, line {firstLine}</span>;
  const { number, verdict, run } = replayed;
  return (
    <>
      Run {number} <b class={toneOf(verdict)}>{verdict}</b>{' '}
      <span class="dim">{dateTimeAt(run.boot, run.startedAtMs)}</span>
    </>
  );
}

/** Opens on the last run, which also decides the command's exit code. */
export function Runs({ name, recording }: { name: string; recording: Recording }) {
  const { chapters, replay } = recording;
  const [chapter, choose] = useState(
    chapters.findLast(({ replayed }) => replayed) ?? chapters.at(-1),
  );
  const warnings = replayWarnings(name, replay);
  const replayed = chapter?.replayed;
  return (
    <>
      {warnings.length > 0 && (
        <section class="card damage" aria-label="Problems with the file">
          <h2>Problems with the file</h2>
          {warnings.map((warning) => (
            <p key={warning}>{speltOut(warning)}</p>
          ))}
        </section>
      )}
      {chapters.length > 1 && (
        <nav aria-label="Runs">
          {chapters.map((each) => (
            <button
              type="button"
              key={each}
              aria-pressed={each === chapter}
              onClick={() => choose(each)}
            >
              <Tab chapter={each} />
            </button>
          ))}
        </nav>
      )}
      {replayed ? <Outcome replayed={replayed} /> : <p class="card">This boot started no run.</p>}
      {chapter?.entries.length ? (
        <Player key={chapter} chapter={chapter} />
      ) : (
        <>
          {replayed && <ErrorMap run={replayed.run} soFar={replayed.run} />}
          <p class="card dim">The file holds no events of this run, so it has no timeline.</p>
        </>
      )}
    </>
  );
}
