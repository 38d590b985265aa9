import type { Context } from '../../machines/context.ts';
import {
  type Decision,
  type EventOf,
  isDecision,
  PLANNER_VERSION,
  type RowcallEvent,
} from '../../machines/events.ts';
import { verdictOf } from '../../machines/results/verdict.ts';
import type { Run } from '../../machines/run.ts';
import type { LoggedEvent } from '../log/reader.ts';
import { withoutBootId } from '../network/uploads.ts';
import { fingerprintOf, withoutCopyNumber } from '../saving/free-names.ts';
import type { NamedFile } from '../saving/save-report.ts';
import { type Remark, Remarks } from './remarks.ts';

/** The release that does the checking. */
export interface Release {
  readonly version: string;
  readonly reportFiles: (run: Run) => readonly NamedFile[];
}

export interface Verification {
  /** Nothing differs, and no event is lost but the last of a boot that was cut off. */
  readonly ok: boolean;
  /** How many of each came out the same again. */
  readonly matched: { decisions: number; verdicts: number; reports: number };
  readonly differences: readonly Remark[];
  /** What another release wrote, and so could not be made again. */
  readonly unchecked: readonly Remark[];
}

/** The live loop logs each decision within a few events of its proposal. */
const MOST_WAITING = 64;

/** Makes a log's decisions, verdicts and reports again, and compares them. */
export class Verifier {
  readonly #matched = { decisions: 0, verdicts: 0, reports: 0 };
  readonly #differences = new Remarks<Remark>();
  readonly #unchecked = new Remarks<Remark>();
  /** Proposed and not yet logged, oldest first. Undefined while decisions are not being checked. */
  #waiting?: (() => Decision)[];
  #whole = true;

  constructor(private readonly release: Release) {}

  startBoot(): void {
    this.#waiting = undefined;
    this.#whole = true;
  }

  /** `proposals` and `context` are what the machines made of this event. */
  check({ line, event, followsGap }: LoggedEvent, proposals: (() => Decision)[], context: Context) {
    if (followsGap)
      this.#giveUp(line, 'events are lost, so the rest of this boot cannot be checked');
    if (!this.#whole) return;
    if (event.type === 'boot.started') this.#checkPlanner(line, event);
    if (isDecision(event)) this.#checkDecision(line, event);
    if (event.type === 'run.finished') this.#checkVerdict(line, event, context);
    if (event.type === 'report.saved') this.#checkReport(line, event, context);
    if ((this.#waiting?.push(...proposals) ?? 0) > MOST_WAITING) {
      this.#giveUp(line, 'the decisions that were due are not in the log');
    }
  }

  result(lostEvents: boolean): Verification {
    return {
      ok: this.#differences.count === 0 && !lostEvents,
      matched: this.#matched,
      differences: this.#differences.first,
      unchecked: this.#unchecked.first,
    };
  }

  #giveUp(line: number, message: string): void {
    if (this.#whole) this.#differences.add({ line, message });
    this.#whole = false;
  }

  #checkPlanner(line: number, { planner }: EventOf<'boot.started'>): void {
    if (planner === PLANNER_VERSION) this.#waiting = [];
    else this.#unchecked.add({ line, message: `the decisions come from planner ${planner}` });
  }

  #checkDecision(line: number, logged: RowcallEvent): void {
    if (!this.#waiting) return;
    const message = differenceOf(logged, this.#waiting.shift());
    if (message === undefined) {
      this.#matched.decisions++;
    } else {
      this.#differences.add({ line, message });
      // All later ones would differ for the same reason.
      this.#waiting = undefined;
    }
  }

  #checkVerdict(line: number, logged: EventOf<'run.finished'>, { run }: Context): void {
    const said = `${logged.verdict} (errors: ${logged.errorCount})`;
    const found = run ? `${verdictOf(run)} (errors: ${run.results.errors.count})` : 'no run';
    if (said === found) this.#matched.verdicts++;
    else
      this.#differences.add({
        line,
        message: `the log says ${said}, but its events give ${found}`,
      });
  }

  #checkReport(line: number, { files }: EventOf<'report.saved'>, { boot, run }: Context): void {
    const saved = files.map((file) => ({
      ...file,
      name: withoutCopyNumber(withoutBootId(file.name)),
    }));
    if (boot.version !== this.release.version) {
      this.#unchecked.add({ line, message: `the report comes from version ${boot.version}` });
    } else if (
      run &&
      canonical(this.release.reportFiles(run).map(fingerprintOf)) === canonical(saved)
    ) {
      this.#matched.reports++;
    } else {
      this.#differences.add({
        line,
        message: 'the report made again is not the one that was saved',
      });
    }
  }
}

function differenceOf(logged: RowcallEvent, proposal?: () => Decision): string | undefined {
  if (!proposal) return `nothing called for the decision ${logged.type}`;
  let proposed: Record<string, unknown>;
  try {
    proposed = { ...proposal(), at: logged.at };
  } catch (error) {
    return `the decision ${logged.type} cannot be made again: ${(error as Error).message}`;
  }
  if (proposed.type !== logged.type)
    return `the log has ${logged.type} where ${proposed.type} was due`;
  const written: Record<string, unknown> = { ...logged };
  const field = Object.keys({ ...proposed, ...written }).find(
    (name) => canonical(proposed[name]) !== canonical(written[name]),
  );
  return field && `the decision ${logged.type} comes out with another "${field}"`;
}

/** JSON in which the order of keys makes no difference. */
const canonical = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, inner) =>
    inner?.constructor === Object
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );
