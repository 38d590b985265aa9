/** Bytes in, events and damage out. It needs no Node, and holds one line at a time. */

import { wallSecondsAt } from '../../machines/calendar.ts';
import { LOG_FORMAT, type RowcallEvent } from '../../machines/events.ts';
import { type Line, LineSplitter } from './line-splitter.ts';
import { type IntactLine, type ParsedLine, parseLine } from './parse-line.ts';
import { shapeProblem } from './shapes/events.ts';

/** The file cannot be replayed at all. */
export class LogError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export interface Damage {
  readonly line: number;
  /**
   * `torn` is an event cut short, as a power cut leaves it. `lost` is an event that is changed,
   * missing or not understood. `stray` is text that cost no event.
   */
  readonly kind: 'torn' | 'lost' | 'stray';
  readonly message: string;
}

export interface LoggedEvent {
  readonly type: 'event';
  readonly line: number;
  /** From 1 in each boot. */
  readonly sequence: number;
  readonly event: RowcallEvent;
  /** Some of this boot's events just before it could not be read. */
  readonly followsGap: boolean;
}

export type Entry =
  /** Comes before the first event of each boot, also when its `boot.started` is lost. */
  | { readonly type: 'boot'; readonly line: number; readonly wallSeconds: number | null }
  | LoggedEvent
  | { readonly type: 'damage'; readonly damage: Damage }
  /** A line for people that follows no event of ours: another program's. */
  | {
      readonly type: 'foreign';
      readonly line: number;
      readonly stamp: string;
      readonly message: string;
    }
  /** The native host's last words. It writes them without the script, so they are no event. */
  | { readonly type: 'fatal'; readonly cause: string }
  /** A line of a file that is a web page, and no log. */
  | { readonly type: 'markup'; readonly line: number; readonly text: string };

/** As Fatal.c writes it. */
const FATAL_LINE = /^Rowcall cannot go on: ([ -~]{1,1024})/;

const damaged = (line: number, kind: Damage['kind'], message: string): Entry => ({
  type: 'damage',
  damage: { line, kind, message },
});

export class LogReader {
  readonly #lines = new LineSplitter();
  #latest?: IntactLine;
  #latestWasRefused = false;
  #wallSeconds?: number;
  /** Damaged lines since the latest intact one. They explain as many missing numbers. */
  #lostCount = 0;
  #sawDate = false;
  /** Our own `TEST SESSION` line comes straight after an event's. */
  #followsEvent = false;
  #isForeign = true;
  #isPage?: boolean;
  #strayLine = -1;

  *push(chunk: Uint8Array): Generator<Entry> {
    for (const line of this.#lines.push(chunk)) yield* this.#read(line);
  }

  *end(): Generator<Entry> {
    for (const line of this.#lines.end()) yield* this.#read(line);
  }

  *#read({ number, text }: Line): Generator<Entry> {
    if (text) this.#isPage ??= text.trimStart().startsWith('<');
    if (this.#isPage) {
      yield { type: 'markup', line: number, text: text ?? '' };
    } else if (text !== undefined) {
      for (const part of parseLine(text)) yield* this.#take(number, part);
    } else if (this.#sawDate) {
      this.#lostCount++;
      yield damaged(number, 'lost', 'the line is longer than 1 MiB');
    } else {
      throw new LogError('this is no log: the line is longer than 1 MiB', number);
    }
  }

  *#take(line: number, part: ParsedLine): Generator<Entry> {
    if (part.kind === 'intact') {
      yield* this.#takeIntact(line, part);
    } else if (part.kind === 'message') {
      const { stamp, message } = part;
      this.#isForeign ||= !this.#followsEvent && /^(MemTest86 V|\*\*\* TEST SESSION)/.test(message);
      const cause = FATAL_LINE.exec(message)?.[1];
      if (this.#isForeign) yield { type: 'foreign', line, stamp, message };
      else if (cause) yield { type: 'fatal', cause: cause.replace(/ +/g, ' ').trim() };
    } else if (part.kind === 'stray') {
      if (line > this.#strayLine + 1) yield damaged(line, 'stray', 'the text is no log line');
      this.#strayLine = line;
      return;
    } else {
      this.#lostCount++;
      yield part.kind === 'torn'
        ? damaged(line, 'torn', 'the event is cut short')
        : damaged(line, 'lost', 'the event does not match its checksum');
    }
    this.#sawDate = true;
    this.#followsEvent = part.kind !== 'message';
    if (part.kind === 'intact') this.#isForeign = false;
  }

  *#takeIntact(line: number, intact: IntactLine): Generator<Entry> {
    const latest = this.#latest;
    if (
      intact.sequence > 1 &&
      intact.sequence === latest?.sequence &&
      intact.checksum === latest.checksum
    ) {
      yield damaged(line, 'stray', 'the event repeats the one before');
      return;
    }
    refuseNewerFormat(line, intact.value);
    const problem = shapeProblem(intact.value);
    const event = problem ? undefined : (intact.value as RowcallEvent);

    // Within a boot, the date less the event's own time is constant. So a boot is told from the
    // one before even when its first lines are gone.
    const wallSeconds = event && wallSecondsOf(intact.stamp, event.at);
    const startsBoot =
      !latest ||
      intact.sequence <= latest.sequence ||
      event?.type === 'boot.started' ||
      (wallSeconds ?? this.#wallSeconds) !== (this.#wallSeconds ?? wallSeconds);
    if (startsBoot) {
      this.#wallSeconds = undefined;
      yield { type: 'boot', line, wallSeconds: wallSeconds ?? null };
    }
    this.#wallSeconds ??= wallSeconds;

    const missingCount = intact.sequence - 1 - (startsBoot ? 0 : latest.sequence);
    if (missingCount > this.#lostCount) {
      const first = intact.sequence - missingCount;
      const which =
        missingCount === 1 ? `event ${first} is` : `events ${first} to ${intact.sequence - 1} are`;
      yield damaged(line, 'lost', `${which} missing before this line`);
    }
    this.#latest = intact;
    this.#lostCount = 0;
    const followsGap = missingCount > 0 || (this.#latestWasRefused && !startsBoot);
    this.#latestWasRefused = problem !== undefined;
    if (problem) yield damaged(line, 'lost', problem);
    if (event) yield { type: 'event', line, sequence: intact.sequence, event, followsGap };
  }
}

function wallSecondsOf(stamp: string, atMs: number): number | undefined {
  const stampSeconds = wallSecondsAt(stamp);
  return stampSeconds === undefined ? undefined : stampSeconds - Math.floor(atMs / 1000);
}

function refuseNewerFormat(line: number, value: unknown): void {
  const { type, format } = (value ?? {}) as { type?: unknown; format?: unknown };
  if (type === 'boot.started' && typeof format === 'number' && format > LOG_FORMAT) {
    throw new LogError(
      `the log has format ${format}, and this version reads up to ${LOG_FORMAT}: use a newer Rowcall`,
      line,
    );
  }
}
