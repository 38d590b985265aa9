/** The three kinds of action: a fold changes the context, a command and a decision leave it. */

import { type Draft, produce } from 'immer';
import { assign as assignWith, setup } from 'xstate';
import type { Command } from '../commands.ts';
import type { Context } from '../context.ts';
import type { Decision, EventOf, RowcallEvent } from '../events.ts';
import type { Run } from '../run.ts';

export const types = {} as { context: Context; events: RowcallEvent; emitted: Command };

const { assign, emit } = setup({ types });

type EventType = RowcallEvent['type'];

/** What a guard is given. */
export interface Situation {
  readonly context: Context;
  readonly event: RowcallEvent;
}

const advance = ({ context, event }: Situation, change: (draft: Draft<Context>) => void): Context =>
  produce(context, (draft) => {
    draft.nowMs = event.at;
    if (draft.run && !draft.run.ending) draft.run.latestAtMs = event.at;
    change(draft);
  });

/** A recipe writes to `draft` and reads long lists from `before`, which has no proxies to pay for. */
export const fold = <Type extends EventType = EventType>(
  recipe: (draft: Draft<Context>, event: EventOf<Type>, before: Context) => void,
) =>
  assign((situation) =>
    advance(situation, (draft) =>
      recipe(draft, situation.event as EventOf<Type>, situation.context),
    ),
  );

/** For an action to which the chart gives a parameter. */
export const foldWith = <Parameter extends string>(
  recipe: (draft: Draft<Context>, parameter: Parameter, before: Context) => void,
) =>
  assignWith<Context, RowcallEvent, Parameter, RowcallEvent, never>((situation, parameter) =>
    advance(situation, (draft) => recipe(draft, parameter, situation.context)),
  );

export const foldRun = <Type extends EventType = EventType>(
  recipe: (draft: Draft<Run>, event: EventOf<Type>, before: Run) => void,
) =>
  fold<Type>((draft, event, before) => {
    if (draft.run && before.run) recipe(draft.run, event, before.run);
  });

export const command = <Type extends EventType = EventType>(
  make: (context: Context, event: EventOf<Type>) => Command,
) => emit(({ context, event }) => make(context, event as EventOf<Type>));

export const decide = <Type extends EventType = EventType>(
  choose: (context: Context, event: EventOf<Type>) => Decision,
) =>
  command<Type>((context, event) => ({ type: 'decide', decision: () => choose(context, event) }));

/** For the states in which there is always a run. */
export function runOf({ run }: Context): Run {
  if (!run) throw new Error('No run has started');
  return run;
}

/** An event's own fields, without its envelope. */
export function payloadOf<Event extends RowcallEvent>(event: Event): Omit<Event, 'type' | 'at'> {
  const { type: _type, at: _at, ...payload } = event;
  return payload;
}
