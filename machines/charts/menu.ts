import { key } from '../actions/menu.ts';
import { state } from './setup.ts';

export const menu = state({
  id: 'menu',
  on: {
    'key.pressed': [
      { guard: key('ArrowUp'), actions: 'selectPrevious' },
      { guard: key('ArrowDown'), actions: 'selectNext' },
      { guard: key('s'), actions: 'chooseToRun' },
      { guard: key('x'), actions: 'chooseToExit' },
      { guard: { type: 'opens', params: 'start' }, actions: 'chooseToRun' },
      { guard: { type: 'opens', params: 'exit' }, actions: 'chooseToExit' },
    ],
  },
});
