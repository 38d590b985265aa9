/** Folds a log into its runs. It needs no Node, and keeps no event. */

import { INITIAL_CONTEXT } from '../../machines/context.ts';
import type { RowcallEvent } from '../../machines/events.ts';
import { type Verdict, verdictOf } from '../../machines/results/verdict.ts';
import type { Snapshot } from '../../machines/rowcall.ts';
import type { Run } from '../../machines/run.ts';
import { type Damage, type Entry, LogError, type LoggedEvent, LogReader } from '../log/reader.ts';
import { type LocatedRun, VendorLog } from '../vendor/log.ts';
import { readReport } from '../vendor/report.ts';
import { Follower } from './follower.ts';
import { Remarks } from './remarks.ts';
import { type Release, type Verification, Verifier } from './verifier.ts';

export interface ReplayedRun {
  readonly run: Run;
  readonly verdict: Verdict;
  /** The lines of its first and its last event. */
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface Replay {
  readonly runs: readonly ReplayedRun[];
  readonly bootCount: number;
  readonly lastBootLine: number;
  /** The first of `damageCount`. */
  readonly damage: readonly Damage[];
  readonly damageCount: number;
  readonly verification?: Verification;
}

/** An event, and the state that it led to. */
export interface Moment extends LoggedEvent {
  readonly snapshot: Snapshot;
  readonly bootLine: number;
}

/** The events that only a run has. */
const OF_A_RUN = /^(?:memory|cpus|run|pass|test|step|errors|hammer)\./;

const LONGEST_PAGE = 16 * 1024 * 1024;

export class Replayer {
  readonly #reader = new LogReader();
  readonly #verifier?: Verifier;
  readonly #runs: ReplayedRun[] = [];
  readonly #damage = new Remarks<Damage>();
  readonly #vendorLog = new VendorLog();
  readonly #page: string[] = [];
  #pageLength = 0;
  #follower = new Follower();
  #bootCount = 0;
  #lastBootLine = 0;
  #lostEvents = false;
  /** Events went missing, and no run has been seen under way since. */
  #gapIsOpen = false;

  /** Given a release, it also verifies the log. */
  constructor(
    release?: Release,
    private readonly watch?: (moment: Moment) => void,
  ) {
    this.#verifier = release && new Verifier(release);
  }

  /** Takes the file's bytes in pieces of any size. Throws a LogError, and so does `end`. */
  push(chunk: Uint8Array): void {
    for (const entry of this.#reader.push(chunk)) this.#take(entry);
  }

  end(): Replay {
    for (const entry of this.#reader.end()) this.#take(entry);
    this.#addForeign(this.#vendorLog.close());
    const report = this.#page.length > 0 ? readReport(this.#page.join('\n')) : undefined;
    this.#addForeign(report && { run: report, firstLine: 1, lastLine: this.#page.length });
    if (this.#bootCount + this.#runs.length === 0 && !this.#vendorLog.recognised) {
      throw new LogError(
        this.#page.length > 0
          ? 'this page is no test report: it names no program and no result'
          : 'this is no log of Rowcall or MemTest86: it holds no intact event and no test session',
      );
    }
    return {
      runs: this.#runs,
      bootCount: this.#bootCount,
      lastBootLine: this.#lastBootLine,
      damage: this.#damage.first,
      damageCount: this.#damage.count,
      verification: this.#verifier?.result(this.#lostEvents),
    };
  }

  #take(entry: Entry): void {
    if (entry.type === 'boot') this.#startBoot(entry.line, entry.wallSeconds);
    else if (entry.type === 'event') this.#takeEvent(entry);
    else if (entry.type === 'damage') this.#noteDamage(entry.damage);
    else if (entry.type === 'fatal') this.#noteFatal(entry.cause);
    else if (entry.type === 'foreign') this.#addForeign(this.#vendorLog.take(entry));
    else this.#keepMarkup(entry.line, entry.text);
  }

  #noteFatal(fatalCause: string): void {
    const last = this.#runs.at(-1);
    if (!last || last.firstLine < this.#lastBootLine || last.run.ending) return;
    this.#runs[this.#runs.length - 1] = { ...last, run: { fatalCause, ...last.run } };
  }

  #addForeign(located: LocatedRun | undefined): void {
    if (located) this.#runs.push({ ...located, verdict: verdictOf(located.run) });
  }

  #keepMarkup(line: number, text: string): void {
    this.#pageLength += text.length + 1;
    if (this.#pageLength > LONGEST_PAGE)
      throw new LogError('this page is too large for a report', line);
    this.#page.push(text);
  }

  #noteDamage(damage: Damage): void {
    this.#damage.add(damage);
    this.#lostEvents ||= damage.kind === 'lost';
  }

  #startBoot(line: number, wallSeconds: number | null): void {
    // Lines before a boot's first event, with no banner, are what is left of one of our own boots.
    const foreign = this.#vendorLog.close();
    if (this.#vendorLog.recognised) this.#addForeign(foreign);
    this.#bootCount++;
    this.#lastBootLine = line;
    this.#follower = new Follower();
    this.#verifier?.startBoot();
    // This keeps the dates right if the real one is lost. Otherwise that one replaces it.
    const boot = { ...INITIAL_CONTEXT.boot, wallSeconds: wallSeconds ?? 0 };
    this.#follower.follow({ type: 'boot.started', ...boot, at: 0 });
  }

  #takeEvent(logged: LoggedEvent): void {
    const { line, event } = logged;
    // A session that seemed another program's was ours, with the line before it destroyed.
    this.#vendorLog.close();
    this.#gapIsOpen ||= logged.followsGap;
    try {
      if (this.#lacksItsRun(event)) this.#follow(line, { type: 'run.started', at: event.at });
      const proposals = this.#follow(line, event);
      this.#verifier?.check(logged, proposals, this.#follower.snapshot.context);
    } catch (error) {
      const message = `the ${event.type} event does not fit here: ${(error as Error).message}`;
      this.#noteDamage({ line, kind: 'lost', message });
    }
    this.watch?.({ ...logged, snapshot: this.#follower.snapshot, bootLine: this.#lastBootLine });
  }

  /** Without its `run.started`, the machines would ignore a whole run. */
  #lacksItsRun({ type }: RowcallEvent): boolean {
    const needsRun = type !== 'run.started' && OF_A_RUN.test(type);
    return needsRun && this.#gapIsOpen && !this.#follower.snapshot.matches('running');
  }

  #follow(line: number, event: RowcallEvent) {
    const before = this.#follower.snapshot.context.run;
    const proposals = this.#follower.follow(event);
    const { run } = this.#follower.snapshot.context;
    if (this.#follower.snapshot.matches('running') || event.type === 'run.finished')
      this.#gapIsOpen = false;
    if (run && run !== before) {
      const earlier = event.type === 'run.started' ? undefined : this.#runs.pop();
      const verdict = before?.ending && earlier ? earlier.verdict : verdictAfter(event, run);
      this.#runs.push({ run, verdict, firstLine: earlier?.firstLine ?? line, lastLine: line });
    }
    return proposals;
  }
}

/** The logged verdict outlives a lost line, such as a test's end. It never hides an error. */
const verdictAfter = (event: RowcallEvent, run: Run): Verdict =>
  event.type === 'run.finished' && run.results.errors.count === 0 ? event.verdict : verdictOf(run);
