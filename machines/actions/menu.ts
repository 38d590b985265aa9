import { MENU_ITEMS, type MenuItem } from '../context.ts';
import { fold, type Situation } from './define.ts';

const moveBy = (steps: number) =>
  fold((draft) => {
    const index = MENU_ITEMS.indexOf(draft.menuItem) + steps;
    draft.menuItem = MENU_ITEMS.at(index % MENU_ITEMS.length) ?? draft.menuItem;
  });

export const menuActions = {
  selectPrevious: moveBy(-1),
  selectNext: moveBy(1),
};

export const menuGuards = {
  /** Letters count in either case. */
  isKey: ({ event }: Situation, keys: readonly string[]) =>
    event.type === 'key.pressed' &&
    keys.includes(event.key.length === 1 ? event.key.toLowerCase() : event.key),
  opens: ({ context, event }: Situation, item: MenuItem) =>
    event.type === 'key.pressed' && event.key === 'Enter' && context.menuItem === item,
};

export const key = (...keys: string[]) => ({ type: 'isKey', params: keys }) as const;
