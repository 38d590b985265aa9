import type { Snapshot } from '../../machines/rowcall.ts';
import { segmentsOf } from '../../machines/schedule/segments.ts';
import { stillAt, type View } from '../loop/view.ts';

/** A log has no counters, so the CPUs of a step under way stand at its start. */
export function replayedView(snapshot: Snapshot, atMs: number): View {
  const { run } = snapshot.context;
  const segments =
    run?.test && run.step && !run.ending
      ? segmentsOf(run.memory.claimed, run.test, run.step.window)
      : [];
  const starts = new Map(segments.toReversed().map(({ cpu, start }) => [cpu, start]));
  const cpus = [...starts].map(([cpu, address]) => ({ cpu, address, sweptBytes: 0, busy: true }));
  return { snapshot, live: { ...stillAt(atMs), cpus } };
}

/** Each innermost active state, such as `running.work.testing.nextTest`. */
export const statePaths = (value: Snapshot['value'] | object): string[] =>
  typeof value === 'string'
    ? [value]
    : Object.entries(value).flatMap(([key, inner]) => {
        const below = statePaths(inner);
        return below.length > 0 ? below.map((path) => `${key}.${path}`) : [key];
      });
