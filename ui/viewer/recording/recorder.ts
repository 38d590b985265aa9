import { type Moment, type Replay, Replayer } from '../../../effects/replay/replayer.ts';
import { Chapter } from './chapter.ts';

export interface Recording {
  readonly replay: Replay;
  /** In the order of the file. */
  readonly chapters: readonly Chapter[];
}

/** Replays a log, and keeps what it takes to return to any event. */
export class Recorder {
  readonly #replayer = new Replayer(undefined, (moment) => this.#keep(moment));
  readonly #chapters: Chapter[] = [];
  #latest?: Moment;

  /** Throws a LogError, and so does `end`. */
  push(chunk: Uint8Array): void {
    this.#replayer.push(chunk);
  }

  end(): Recording {
    const replay = this.#replayer.end();
    const eventless = replay.runs.flatMap((run, index) => {
      const own = this.#chapters.find(
        ({ firstLine, entries, replayed }) =>
          !replayed && firstLine <= run.firstLine && run.firstLine <= (entries.at(-1)?.line ?? 0),
      );
      const chapter = own ?? new Chapter();
      chapter.replayed = { ...run, number: index + 1 };
      return own ? [] : [chapter];
    });
    const chapters = [...this.#chapters, ...eventless].sort((a, b) => a.firstLine - b.firstLine);
    return { replay, chapters };
  }

  #keep(moment: Moment): void {
    const startsBoot = moment.bootLine !== this.#latest?.bootLine;
    const before = startsBoot ? undefined : this.#latest?.snapshot.context.run;
    const startsRun =
      moment.event.type === 'run.started' ||
      moment.snapshot.context.run?.startedAtMs !== before?.startedAtMs;
    if (startsBoot || (startsRun && before)) this.#chapters.push(new Chapter());
    this.#chapters.at(-1)?.add(moment, startsRun);
    this.#latest = moment;
  }
}
