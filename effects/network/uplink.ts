import { dateTimeAt } from '../../machines/calendar.ts';
import type { Context } from '../../machines/context.ts';
import type { Input } from '../../machines/events.ts';
import type { Run } from '../../machines/run.ts';
import type { Handlers, Means } from '../loop/handlers.ts';
import type { View } from '../loop/view.ts';
import type { Clock } from '../platform.ts';
import { fingerprintOf } from '../saving/free-names.ts';
import { loadBranding, TEMPLATE_NAMES } from '../saving/load-branding.ts';
import type { NamedFile } from '../saving/save-report.ts';
import { encodeUtf8 } from '../text/encode.ts';
import { Courier, type Parcel } from './courier.ts';
import type { Network } from './network.ts';
import { ServerFiles } from './server-files.ts';
import { bootIdOf, pieceName, type Status, savedName, statusName } from './uploads.ts';

/** Each piece is a file on the server. A new test or a first error does not wait this long. */
export const PIECE_INTERVAL_MS = 10_000;
const LEAST_PIECE_INTERVAL_MS = 1000;

/** How long a start-up step, or the exit, waits for a server that takes nothing. */
const CATCH_UP_MS = 1000;
const FAREWELL_MS = 15_000;
const LONGEST_FAREWELL_MS = 300_000;

/** A server that has refused this often, and never taken anything, is worth a notice. */
const HOPELESS_FAILURES = 3;

export type Sender = Pick<Network, 'mac' | 'ip'> & { bootId: string; isLeaving: boolean };
export type StatusWriter = (view: View, sender: Sender) => Status;

interface Surroundings extends Pick<Means, 'reportFiles'> {
  readonly clock: Clock;
  readonly context: () => Context;
  readonly view: () => View;
  readonly statusOf: StatusWriter;
}

/** A change in this makes a status due at once. */
const newsOf = ({ run }: Context): string =>
  `${run?.startedAtMs} ${run?.ending} ${run?.results.errors.count === 0} ${run?.results.ecc.uncorrected === 0}`;

const placeOf = (context: Context): string =>
  `${newsOf(context)} ${context.run?.pass} ${context.run?.test?.index}`;

/** Sends a diskless machine's log, status and files to the server, and decides when. */
export class Uplink {
  readonly files: ServerFiles;
  readonly #courier: Courier;
  readonly #bootId: string;
  #events: Input[] = [];
  #piece = { atMs: -Infinity, place: '' };
  #status = { atMs: -Infinity, news: '' };
  #report?: { run: Run; waiting: Set<string>; saved: Input; hasFailed?: true };
  #isHurried = false;
  #isLeaving = false;

  constructor(
    private readonly network: Network,
    private readonly around: Surroundings,
  ) {
    const { clock } = around;
    const dateTime = dateTimeAt({ wallSeconds: clock.wallSeconds() ?? null }, 0);
    this.#bootId = bootIdOf(network.mac, dateTime, clock.drawSeed());
    this.files = new ServerFiles(network);
    this.#courier = new Courier(network, clock, [
      () => this.#duePiece(),
      () => this.#dueStatus(),
      () => this.#dueFile(),
    ]);
  }

  get busy(): boolean {
    return this.#courier.busyMs !== undefined;
  }

  /** The commands that go otherwise without a disk. */
  adapt(handlers: Handlers): Handlers {
    return {
      ...handlers,
      'config.load': (command) => {
        const outcome = handlers['config.load'](command);
        this.files.seal(TEMPLATE_NAMES);
        return outcome;
      },
      'report.save': ({ run }) => this.#queueReport(run),
      exit: (command) => {
        this.#leave();
        return handlers.exit(command);
      },
    };
  }

  /** Never waits. Tells what has become of the uploads. */
  advance(): Input[] {
    this.#send();
    return this.#events.splice(0);
  }

  /** Sends the log before a step that may hang the machine. No CPU is testing at such a time. */
  catchUp(): void {
    const { clock } = this.around;
    const endMs = clock.nowMs() + CATCH_UP_MS - (this.#courier.busyMs ?? 0);
    this.#isHurried = true;
    for (this.#send(); this.busy && clock.nowMs() < endMs; this.#send()) {
      if (this.files.log.unsentBytes === 0) break;
      clock.idle(1);
    }
    this.#isHurried = false;
  }

  #leave(): void {
    const { clock } = this.around;
    const startMs = clock.nowMs();
    this.#isLeaving = true;
    this.#isHurried = true;
    this.#courier.retryNow();
    const isPatient = (): boolean =>
      clock.nowMs() < startMs + LONGEST_FAREWELL_MS &&
      clock.nowMs() < Math.max(startMs, this.#courier.sentAtMs ?? 0) + FAREWELL_MS;
    const hasMore = (): boolean =>
      this.files.log.unsentBytes + this.files.unsent.size > 0 || this.#status.news !== this.#news();
    for (this.#send(); hasMore() && isPatient(); this.#send()) clock.idle(1);
    this.#courier.stop();
  }

  #send(): void {
    this.#courier.advance(this.around.context().settings.TFTPSERVERIP ?? this.network.serverIp);
  }

  #news(): string {
    return `${newsOf(this.around.context())} ${this.#isLeaving}`;
  }

  #duePiece(): Parcel | undefined {
    const { log } = this.files;
    if (log.unsentBytes === 0) return undefined;
    const atMs = this.around.clock.nowMs();
    const place = placeOf(this.around.context());
    const waitMs = place === this.#piece.place ? PIECE_INTERVAL_MS : LEAST_PIECE_INTERVAL_MS;
    if (!this.#isHurried && !log.hasBacklog && atMs < this.#piece.atMs + waitMs) return undefined;
    if (!log.hasBacklog) this.#piece = { atMs, place };
    return {
      name: pieceName(this.#bootId, log.number),
      bytes: log.oldest(),
      onSent: () => log.noteSent(),
      onFailure: (cause, failures) => {
        const isHopeless = failures === HOPELESS_FAILURES && this.#courier.sentAtMs === undefined;
        if (isHopeless) this.#events.push({ type: 'log.failed', cause });
      },
    };
  }

  #dueStatus(): Parcel | undefined {
    const { clock, context, view, statusOf } = this.around;
    const [atMs, news] = [clock.nowMs(), this.#news()];
    const dueAtMs = this.#status.atMs + context().settings.TFTPSTATUSSECS * 1000;
    if (news === this.#status.news && atMs < dueAtMs) return undefined;
    const { mac, ip } = this.network;
    const status = statusOf(view(), { mac, ip, bootId: this.#bootId, isLeaving: this.#isLeaving });
    return {
      name: statusName(this.#bootId),
      bytes: encodeUtf8(`${JSON.stringify(status)}\n`),
      onSent: () => {
        this.#status = { atMs, news };
      },
    };
  }

  #dueFile(): Parcel | undefined {
    const [oldest] = this.files.unsent;
    if (!oldest) return undefined;
    const [name, bytes] = oldest;
    return {
      name: savedName(this.#bootId, name),
      bytes,
      onSent: () => {
        this.files.unsent.delete(name);
        const report = this.#report;
        if (report?.waiting.delete(name) && report.waiting.size === 0) this.#tell(report.saved);
      },
      onFailure: (cause) => {
        if (!this.#report?.waiting.size || this.#report.hasFailed) return;
        this.#report.hasFailed = true;
        this.#tell({ type: 'report.failed', cause: `${cause}; Rowcall goes on trying` });
      },
    };
  }

  /** An earlier run's report still goes up, but the machines would take word of it for this run's. */
  #tell(event: Input): void {
    const { run } = this.around.context();
    if (run?.startedAtMs === this.#report?.run.startedAtMs) this.#events.push(event);
  }

  /** The report counts as saved only when the server has it, so the machine stays on until then. */
  #queueReport(run: Run): Input[] {
    const branding = loadBranding(this.files);
    const events: Input[] = branding ? [{ type: 'branding.loaded', branding }] : [];
    // A copy makes each file's bytes just once.
    const report = this.around.reportFiles({ ...run, branding }).map((file) => ({ ...file }));
    try {
      this.files.requireRoom(report.reduce((sum, { bytes }) => sum + bytes.length, 0));
    } catch (error) {
      return [...events, { type: 'report.failed', cause: (error as Error).message }];
    }
    for (const { name, bytes } of report) this.files.keep(name, bytes);
    const uploaded = ({ name, bytes }: NamedFile) =>
      fingerprintOf({ name: savedName(this.#bootId, name), bytes });
    const waiting = new Set(report.map(({ name }) => name));
    this.#report = { run, waiting, saved: { type: 'report.saved', files: report.map(uploaded) } };
    return events;
  }
}
