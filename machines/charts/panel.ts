import { chooses, key, open } from '../actions/menu.ts';
import { state } from './setup.ts';

/** What a person looks at during a run. The test goes on behind it. */
export const panel = state({
  initial: 'watching',
  states: {
    watching: {
      entry: open('main'),
      on: {
        'key.pressed': [
          { guard: key('Escape', 'c'), target: 'asking' },
          { guard: 'asksForErrors', target: 'listingErrors' },
        ],
      },
    },
    asking: {
      entry: open('runDialog'),
      on: {
        'key.pressed': [
          { guard: key('Escape'), target: 'watching' },
          { guard: chooses('continue'), target: 'watching' },
          { guard: chooses('skipTest'), target: 'watching' },
          { guard: chooses('endTest'), target: 'watching' },
          { guard: chooses('backToMenu'), target: 'watching' },
          { actions: 'move' },
        ],
      },
    },
    listingErrors: {
      entry: open('errors'),
      on: {
        'key.pressed': [{ guard: key('Escape', 'e'), target: 'watching' }, { actions: 'move' }],
      },
    },
  },
});
