/** The checks of the modules that must pass before a run tests anything. */

import type { Context } from '../context.ts';
import { checkGates, gatesInForce } from '../spd/gates.ts';
import { decide, fold, runOf, type Situation } from './define.ts';
import { addNotice } from './notices.ts';

/** A value from the menu makes up for the file's. */
const unreadGatesOf = ({ config, settings }: Context) =>
  config.unreadGates?.filter((gate) => !settings[gate]) ?? [];

export const gateActions = {
  checkGates: decide((context) => {
    const { settings, spd } = runOf(context);
    return { type: 'gates.checked', failures: checkGates(settings, spd) };
  }),
  noteGateFailures: fold<'gates.checked'>((draft, { failures }) => {
    for (const failure of failures) addNotice(draft, failure);
    if (draft.run) draft.run.stopCause = 'gateFailed';
  }),
  /** To test without a gate that the config misspells could pass the wrong modules. */
  noteUnreadGates: fold((draft, _, before) => {
    for (const setting of unreadGatesOf(before)) addNotice(draft, { kind: 'gateInvalid', setting });
    if (draft.run) draft.run.stopCause = 'gateFailed';
  }),
};

export const gateGuards = {
  hasGates: ({ context }: Situation) => gatesInForce(context.settings).length > 0,
  hasUnreadGates: ({ context }: Situation) => unreadGatesOf(context).length > 0,
  gateFailed: ({ event }: Situation) => event.type === 'gates.checked' && event.failures.length > 0,
};
