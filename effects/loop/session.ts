import {
  concat,
  concatMap,
  defer,
  EMPTY,
  expand,
  finalize,
  from,
  lastValueFrom,
  map,
  merge,
  type Observable,
  of,
  repeat,
  Subject,
  take,
  takeUntil,
} from 'rxjs';
import type { Command } from '../../machines/commands.ts';
import { type Decision, type Input, LOG_FORMAT, PLANNER_VERSION } from '../../machines/events.ts';
import type { Snapshot } from '../../machines/rowcall.ts';
import { EccPoller } from '../hardware/ecc/poller.ts';
import { SensorWatch } from '../hardware/sensors.ts';
import { createLog, type Log } from '../log/writer.ts';
import { type StatusWriter, Uplink } from '../network/uplink.ts';
import { SCREENSHOT_KEY } from '../screen/screenshot.ts';
import { createHandlers, type Handlers, type Means, type Outcome } from './handlers.ts';
import { Journal } from './journal.ts';
import { ScreenPacer } from './screen-pacer.ts';
import { StepRunner } from './step-runner.ts';
import { Timers } from './timers.ts';
import type { View } from './view.ts';

export interface SessionOptions extends Omit<Means, 'timers' | 'steps' | 'ecc' | 'flushLog'> {
  readonly version: string;
  readonly statusOf: StatusWriter;
  /** Called a few times a second, and at once after a key. */
  readonly show: (view: View) => void;
  /** Asks for a clean stop. */
  readonly stop$?: Observable<unknown>;
  /** Each turn waits for its first value. Without it the whole session runs inside the call. */
  readonly pace?: Observable<unknown>;
}

/** In a run the log is never silent for longer, so that it tells when a machine died. */
const HEARTBEAT_MS = 4000;
const LONGEST_IDLE_MS = 250;
const UPLOADING_IDLE_MS = 1;

/** A machine may hang in any of these, so the log and the screen must be up to date before. */
const RISKY: ReadonlySet<Command['type']> = new Set([
  'system.probe',
  'spd.read',
  'benchmark.prepare',
  'memory.claim',
  'fence.apply',
  'cpus.start',
  'cpus.check',
  'ecc.open',
  'ecc.inject',
  'variants.time',
  'hardware.release',
  'report.save',
  'exit',
] as const);

/** One boot: events go to the log and the machines, whose commands bring more events. */
export class Session {
  readonly #log: Log;
  readonly #journal: Journal;
  readonly #timers: Timers;
  readonly #sensors: SensorWatch;
  readonly #ecc: EccPoller;
  readonly #steps: StepRunner;
  readonly #screen: ScreenPacer;
  readonly #handlers: Handlers;
  readonly #uplink?: Uplink;
  readonly #exited = new Subject<void>();

  constructor(private readonly options: SessionOptions) {
    const { clock, engine, network } = options.platform;
    const view = (): View => ({ snapshot: this.#journal.snapshot, live: this.#steps.live() });
    const context = () => this.#journal.snapshot.context;
    this.#uplink = network && new Uplink(network, { ...options, clock, context, view });
    const files = this.#uplink?.files ?? options.platform.files;
    this.#log = createLog(files);
    this.#journal = new Journal(this.#log, clock);
    this.#timers = new Timers(clock);
    this.#sensors = new SensorWatch(options.platform);
    this.#ecc = new EccPoller(options.platform);
    this.#steps = new StepRunner(engine, clock);
    const handlers = createHandlers({
      ...options,
      platform: { ...options.platform, files },
      timers: this.#timers,
      steps: this.#steps,
      ecc: this.#ecc,
      flushLog: () => this.#flush(),
    });
    this.#handlers = this.#uplink?.adapt(handlers) ?? handlers;
    this.#screen = new ScreenPacer(clock, () => options.show(view()));
  }

  /** Settles only on a platform whose `exit` returns, or when something throws. */
  async run(): Promise<Snapshot> {
    const { stop$ = EMPTY, pace } = this.options;
    const turns$ = pace
      ? pace.pipe(
          take(1),
          concatMap(() => this.#turn()),
          repeat(),
        )
      : from(this.#endlessTurns());
    const stops$ = stop$.pipe(map((): Input => ({ type: 'stop.requested' })));
    const events$ = concat(of(this.#bootEvent()), merge(stops$, turns$)).pipe(
      // One at a time: all that follows from an input happens before the next input is taken.
      expand<Input | Decision, Observable<Input | Decision>>(
        (event) => defer(() => this.#answer(event)),
        1,
      ),
      takeUntil(this.#exited),
      finalize(() => this.#log.flush()),
    );
    await lastValueFrom(events$);
    return this.#journal.snapshot;
  }

  #bootEvent(): Input {
    const { clock, kind, bits } = this.options.platform;
    const wallSeconds = clock.wallSeconds();
    return {
      type: 'boot.started',
      format: LOG_FORMAT,
      planner: PLANNER_VERSION,
      version: this.options.version,
      platform: kind,
      bits,
      wallSeconds:
        wallSeconds === undefined ? null : wallSeconds - Math.floor(clock.nowMs() / 1000),
    };
  }

  #answer(event: Input | Decision): Outcome {
    return this.#journal.enter(event).flatMap((command) => {
      const isRisky = RISKY.has(command.type);
      const failure = isRisky || command.type === 'step.run' ? this.#flush() : [];
      if (isRisky) {
        this.#screen.drawNow();
        this.#uplink?.catchUp();
      }
      const handle = this.#handlers[command.type] as (command: Command) => Outcome | undefined;
      const outcome = handle(command) ?? [];
      if (command.type === 'exit') this.#exited.next();
      return [...failure, ...outcome];
    });
  }

  #flush(): Input[] {
    const cause = this.#log.flush();
    return cause === undefined ? [] : [{ type: 'log.failed', cause }];
  }

  *#endlessTurns(): Generator<Input> {
    for (;;) yield* this.#turn();
  }

  /** Works or rests for a moment, and tells what has happened meanwhile. */
  *#turn(): Generator<Input> {
    const { clock, keyboard } = this.options.platform;
    yield* this.#ecc.pollIfDue(this.#journal.snapshot.context.run);
    const key = keyboard.read();
    // Not a key to the machines, or it would dismiss every screen that waits for any key.
    if (key === SCREENSHOT_KEY) yield { type: 'screenshot.requested' };
    else if (key !== undefined) yield { type: 'key.pressed', key };
    const timer = this.#timers.takeElapsed();
    if (timer) yield { type: 'timer.elapsed', timer };
    yield* this.#sensors.readIfDue(this.#journal.snapshot.context);
    if (this.#journal.silentMs >= HEARTBEAT_MS && this.#journal.snapshot.matches('running')) {
      yield { type: 'clock.ticked' };
    }
    if (key === undefined) this.#screen.drawIfDue();
    else this.#screen.drawNow();
    yield* this.#flush();
    if (this.#uplink) yield* this.#uplink.advance();

    const idleMs = this.#uplink?.busy ? UPLOADING_IDLE_MS : LONGEST_IDLE_MS;
    if (this.#steps.busy) yield* this.#steps.advance();
    else if (key === undefined) clock.idle(Math.min(idleMs, this.#timers.untilNextMs()));
  }
}
