/** What follows from earlier runs on this machine. */

import { key } from '../actions/menu.ts';
import { state } from './setup.ts';

/** Left alone it resumes, as whoever started the run may be away. */
export const recovering = state({
  id: 'recovering',
  entry: ['noteSplash', 'startCountdown'],
  exit: 'cancelCountdown',
  on: {
    'timer.elapsed': { actions: 'chooseToResume' },
    'key.pressed': [
      { guard: key('Enter', 'r'), actions: 'chooseToResume' },
      { guard: key('Escape'), target: '#menu' },
    ],
  },
});

export const fencing = state({
  id: 'fencing',
  initial: 'choosing',
  on: {
    'fence.requested': '.applying',
    'fence.applied': { actions: 'noteFence', target: '.fenced' },
  },
  states: {
    choosing: { entry: 'chooseFence' },
    applying: { entry: 'applyFence' },
    fenced: {
      entry: ['noteSplash', 'startCountdown'],
      exit: 'cancelCountdown',
      on: {
        'timer.elapsed': { actions: 'chooseToHandOver' },
        'key.pressed': [
          { guard: key('Enter'), actions: 'chooseToHandOver' },
          { guard: key('Escape'), target: '#menu' },
        ],
      },
    },
  },
});
