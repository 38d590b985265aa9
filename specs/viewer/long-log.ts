import type { RowcallEvent } from '../../machines/events.ts';
import { automatic } from '../rig/logs.ts';
import { eventsIn, logOf, warmRun } from './logs.ts';

export const DAY_EVENTS = 120_000;
const EVENT_MS = 86_400_000 / DAY_EVENTS;

/** Gives logs of one run that repeats a simulated pass, with its errors, at a day-long run's pace. */
export async function longLogs(cpus: number): Promise<(eventCount: number) => string> {
  const config = automatic('TSTLIST=2,3,4,5,8', 'NUMPASS=2');
  const events = eventsIn(
    (await warmRun({ config, cpus, sizeBytes: 1 << 20, slowdown: 3000 * cpus })).log,
  );
  const passEnds = events.flatMap(({ type }, index) =>
    type === 'pass.finished' ? [index + 1] : [],
  );
  const laterPass = events.slice(passEnds[0], passEnds[1]);
  return (eventCount) => {
    const all = events.slice(0, passEnds[0]);
    let pass = 1;
    while (all.length < eventCount) {
      pass++;
      all.push(...laterPass.map((event) => ('pass' in event ? { ...event, pass } : event)));
    }
    const timed = all.slice(0, eventCount).map((event, index): RowcallEvent => {
      const planned = event.type === 'run.planned' ? { ...event, passCount: pass + 1 } : event;
      return { ...planned, at: index * EVENT_MS };
    });
    return logOf(timed);
  };
}
