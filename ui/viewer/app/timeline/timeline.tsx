import { useMemo } from 'preact/hooks';
import { formatDuration } from '../../../locales/format.ts';
import { acrossOf, Drawing, GUTTER_PIXELS } from '../drawing.tsx';
import type { Position } from '../player.tsx';
import { heatTrack } from './heat-track.ts';
import { laneTrack } from './lane-track.ts';
import { testTrack } from './test-track.ts';
import { timeAt } from './time-scale.ts';

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: -100,
  PageDown: 100,
  Home: -Infinity,
  End: Infinity,
};

/** The tracks are drawn once. Scrubbing moves only the line over them. */
export function Timeline({ chapter, index, goTo }: Position) {
  const tracks = useMemo(
    () => [testTrack, laneTrack, heatTrack].flatMap((track) => track(chapter) ?? []),
    [chapter],
  );
  const { entries, spanMs } = chapter;
  const atMs = entries[index]?.event.at ?? 0;
  const across = Math.max(0, Math.min(1, (atMs - spanMs[0]) / (spanMs[1] - spanMs[0])));
  const scrub = (event: PointerEvent) => goTo(chapter.indexAt(timeAt(chapter, acrossOf(event))));
  return (
    <section class="card">
      <div
        class="timeline"
        role="slider"
        tabIndex={0}
        aria-label="Timeline"
        aria-valuemin={entries[0]?.sequence}
        aria-valuemax={entries.at(-1)?.sequence}
        aria-valuenow={entries[index]?.sequence}
        aria-valuetext={formatDuration(atMs)}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          scrub(event);
        }}
        onPointerMove={(event) => event.buttons === 1 && scrub(event)}
        onKeyDown={(event) => {
          const step = KEY_STEPS[event.key];
          if (step === undefined || event.altKey) return;
          event.preventDefault();
          goTo(index + step);
        }}
      >
        {tracks.map((track) => (
          <Drawing key={track.label} {...track} />
        ))}
        <div
          class="cursor"
          style={{ left: `calc(${GUTTER_PIXELS * (1 - across)}px + ${across * 100}%)` }}
        />
      </div>
      <p class="legend">
        <i class="work" /> testing <i class="error" /> error <i class="warning" /> warning or
        corrected
        <i class="stall" /> stalled
        <span>Drag to scrub. Arrow keys step. Times count from the boot.</span>
      </p>
    </section>
  );
}
