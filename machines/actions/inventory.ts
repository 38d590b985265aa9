import { castDraft } from 'immer';
import { modulesOf } from '../hardware/inventory.ts';
import { shortfallOf } from '../hardware/notices.ts';
import { command, fold, payloadOf } from './define.ts';
import { addNotice } from './notices.ts';

export const inventoryActions = {
  takeInventory: command(() => ({ type: 'inventory.take' })),
  noteInventory: fold<'inventory.taken'>((draft, event) => {
    draft.inventory = castDraft(payloadOf(event));
    const sizes = modulesOf(event).flatMap(({ sizeBytes }) => sizeBytes ?? []);
    const shortfall = shortfallOf(sizes, event.offeredBytes);
    if (shortfall) addNotice(draft, shortfall);
  }),
  identifyCores: command((context) => ({ type: 'cores.identify', context })),
  noteCoreTypes: fold<'cores.identified'>((draft, event) => {
    draft.system.coreTypes = castDraft(payloadOf(event));
    if (draft.run) draft.run.system.coreTypes = castDraft(payloadOf(event));
  }),
};
