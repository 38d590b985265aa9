/** To test without a gate that the config misspells could pass the wrong modules. */

import type { Context } from '../context.ts';
import { fold, type Situation } from './define.ts';
import { addNotice } from './notices.ts';

/** A value from the menu makes up for the file's. */
const unreadGatesOf = ({ config, settings }: Context) =>
  config.unreadGates?.filter((gate) => !settings[gate]) ?? [];

export const unreadGateActions = {
  noteUnreadGates: fold((draft, _, before) => {
    for (const setting of unreadGatesOf(before)) addNotice(draft, { kind: 'gateInvalid', setting });
    if (draft.run) draft.run.stopCause = 'gateFailed';
  }),
};

export const unreadGateGuards = {
  hasUnreadGates: ({ context }: Situation) => unreadGatesOf(context).length > 0,
};
