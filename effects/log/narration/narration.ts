import type { Context } from '../../../machines/context.ts';
import type { EventOf, RowcallEvent } from '../../../machines/events.ts';
import { describeNotice } from '../../../machines/notices.ts';
import { checkpointMessages } from '../../history/checkpoint-line.ts';
import { CONFIG_NARRATORS } from './config.ts';
import { ECC_NARRATORS } from './ecc.ts';
import { HARDWARE_NARRATORS, narrationOfPause } from './hardware.ts';
import { HISTORY_NARRATORS } from './history.ts';
import { SETUP_NARRATORS } from './setup.ts';
import { SPD_NARRATORS } from './spd.ts';
import { TESTING_NARRATORS } from './testing.ts';

type Narrator<Event> = (event: Event, after: Context, before: Context) => string[];

/** An event without an entry gets no line besides its own. */
export type Narrators = { readonly [Type in RowcallEvent['type']]?: Narrator<EventOf<Type>> };

const NARRATORS: Narrators = {
  ...CONFIG_NARRATORS,
  ...SETUP_NARRATORS,
  ...SPD_NARRATORS,
  ...HARDWARE_NARRATORS,
  ...ECC_NARRATORS,
  ...HISTORY_NARRATORS,
  ...TESTING_NARRATORS,
};

/** The messages for people and for existing scripts. A replay reads none of them. */
export function narrationOf(event: RowcallEvent, before: Context, after: Context): string[] {
  const narrator = NARRATORS[event.type] as Narrator<RowcallEvent> | undefined;
  const messages = [
    ...(narrator?.(event, after, before) ?? []),
    ...narrationOfPause(before, after),
    ...checkpointMessages(event, before, after),
  ];
  if (after.notices === before.notices) return messages;
  const known = before.notices.map(describeNotice);
  const news = after.notices.map(describeNotice).filter((text) => !known.includes(text));
  return [...messages, ...news.map((text) => `Warning: ${text}`)];
}
