import { createActor } from 'xstate';
import type { Command } from '../../machines/commands.ts';
import type { Decision, Input } from '../../machines/events.ts';
import { rowcallMachine, type Snapshot } from '../../machines/rowcall.ts';
import type { Log } from '../log/writer.ts';
import type { Clock } from '../platform.ts';

/** The only way to the machines, so that they see no event that the log does not. */
export class Journal {
  readonly #actor = createActor(rowcallMachine);
  #commands: Command[] = [];
  #latestAtMs = 0;

  constructor(
    private readonly log: Log,
    private readonly clock: Clock,
  ) {
    this.#actor.on('*', (command) => this.#commands.push(command));
    // Without a listener XState throws from a timer, which the firmware lacks. `enter` throws instead.
    this.#actor.subscribe({ error: () => {} });
    this.#actor.start();
  }

  get snapshot(): Snapshot {
    return this.#actor.getSnapshot();
  }

  get silentMs(): number {
    return this.clock.nowMs() - this.#latestAtMs;
  }

  /** Stamps, logs and folds one event. Returns what the machines ask for in answer. */
  enter(happening: Input | Decision): Command[] {
    const event = { ...happening, at: Math.floor(this.clock.nowMs()) };
    const before = this.snapshot.context;
    this.#latestAtMs = event.at;
    this.#commands = [];
    this.log.record(event);
    this.#actor.send(event);
    if (this.snapshot.status === 'error') throw this.snapshot.error;
    this.log.narrate(event, before, this.snapshot.context);
    return this.#commands;
  }
}
