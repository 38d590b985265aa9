import { type Actor, createActor } from 'xstate';
import type { Decision, RowcallEvent } from '../../machines/events.ts';
import { rowcallMachine, type Snapshot } from '../../machines/rowcall.ts';

/** The machines of one boot, fed from a log. None of their commands is carried out. */
export class Follower {
  #actor: Actor<typeof rowcallMachine>;
  #proposals: (() => Decision)[] = [];

  constructor(snapshot?: Snapshot) {
    this.#actor = this.#start(snapshot);
  }

  get snapshot(): Snapshot {
    return this.#actor.getSnapshot();
  }

  /** Returns the decisions that the event calls for. If it throws, the state is as it was. */
  follow(event: RowcallEvent): (() => Decision)[] {
    const before = this.snapshot;
    this.#proposals = [];
    this.#actor.send(event);
    const after = this.snapshot;
    if (after.status !== 'error') return this.#proposals;
    this.#actor = this.#start(before);
    throw after.error;
  }

  #start(snapshot?: Snapshot): Actor<typeof rowcallMachine> {
    const actor = createActor(rowcallMachine, snapshot && { snapshot });
    actor.on('decide', ({ decision }) => this.#proposals.push(decision));
    // Without a listener, XState throws the error again from a timer.
    actor.subscribe({ error: () => {} });
    return actor.start();
  }
}
