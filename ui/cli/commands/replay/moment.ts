import type { Moment, ReplayedRun } from '../../../../effects/replay/replayer.ts';
import { replayedView, statePaths } from '../../../../effects/replay/view.ts';
import { dateTimeAt } from '../../../../machines/calendar.ts';
import { localeOf } from '../../../locales/languages.ts';
import { textLinesOf } from '../../../render/text-strokes.ts';
import { frameOf } from '../../../screens/screen.ts';
import { InputError } from '../../command.ts';

const SIZE = { columns: 80, rows: 25 };

interface BootSeen {
  readonly lastLine: number;
  readonly lastSequence: number;
  readonly found?: Moment;
}

/** Each boot numbers its events from 1, and which boot is meant is known only at the end. */
export class MomentFinder {
  readonly #boots = new Map<number, BootSeen>();

  constructor(private readonly sequence: number) {}

  readonly watch = (moment: Moment): void => {
    const { bootLine, line, sequence } = moment;
    const found = sequence === this.sequence ? moment : this.#boots.get(bootLine)?.found;
    this.#boots.set(bootLine, { lastLine: line, lastSequence: sequence, found });
  };

  /** In the run's boot, or without a run in the last boot. */
  find(path: string, run?: ReplayedRun): Moment {
    const boot = [...this.#boots.values()].find(({ lastLine }, index) =>
      run ? lastLine >= run.firstLine : index === this.#boots.size - 1,
    );
    if (!boot || run?.run.program) throw new InputError(`${path}: this run has no events`);
    if (boot.found) return boot.found;
    const cause =
      this.sequence > boot.lastSequence
        ? `this boot ends with event ${boot.lastSequence}`
        : 'it is lost';
    throw new InputError(`${path}: there is no event ${this.sequence}: ${cause}`);
  }
}

export function momentJson({ sequence, line, event, snapshot }: Moment) {
  const { boot, settings } = snapshot.context;
  const frame = frameOf(replayedView(snapshot, event.at), SIZE, localeOf(settings.LANG));
  const time = dateTimeAt(boot, event.at);
  return {
    sequence,
    line,
    time,
    event,
    states: statePaths(snapshot.value),
    screen: textLinesOf(frame),
  };
}

export function describeMoment(moment: Moment): string[] {
  const { sequence, line, time, event, states, screen } = momentJson(moment);
  return [
    `Event ${sequence}, line ${line}, ${time}: ${event.type}`,
    `State: ${states.join(', ')}`,
    '',
    ...screen,
  ];
}
