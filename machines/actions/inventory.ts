import { castDraft } from 'immer';
import { command, fold, payloadOf } from './define.ts';

export const inventoryActions = {
  takeInventory: command(() => ({ type: 'inventory.take' })),
  noteInventory: fold<'inventory.taken'>((draft, event) => {
    draft.inventory = castDraft(payloadOf(event));
  }),
};
