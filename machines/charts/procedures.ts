/** The ways to run a test's sweeps. Each ends in `testOver`. */

import { state } from './setup.ts';

export const sweeping = state({
  id: 'sweeping',
  entry: 'chooseStep',
  on: {
    'step.finished': [
      { guard: 'sweepsRemain', actions: 'finishStep', target: 'sweeping', reenter: true },
      { actions: 'finishStep', target: 'testOver' },
    ],
  },
});

export const bitFade = state({
  id: 'bitFade',
  initial: 'filling',
  states: {
    filling: {
      entry: 'chooseStep',
      on: {
        'step.finished': [
          { guard: 'sweepUnfinished', actions: 'finishStep', target: 'filling', reenter: true },
          { actions: 'finishStep', target: 'sleeping' },
        ],
      },
    },
    sleeping: {
      entry: ['noteSleep', 'sleep'],
      exit: ['noteWaking', 'cancelSleep'],
      on: { 'timer.elapsed': 'checking' },
    },
    checking: {
      entry: 'chooseStep',
      on: {
        'step.finished': [
          { guard: 'sweepUnfinished', actions: 'finishStep', target: 'checking', reenter: true },
          { guard: 'sweepsRemain', actions: 'finishStep', target: 'filling' },
          { actions: 'finishStep', target: '#testOver' },
        ],
      },
    },
  },
});

export const hammer = state({
  id: 'hammer',
  initial: 'fullRate',
  states: {
    fullRate: {
      entry: 'chooseStep',
      on: {
        'step.finished': [
          { guard: 'sweepsRemain', actions: 'finishStep', target: 'fullRate', reenter: true },
          { guard: 'bitsFlipped', actions: 'finishStep', target: 'flipped' },
          { actions: 'finishStep', target: '#testOver' },
        ],
      },
    },
    flipped: { entry: 'chooseVendorRate' },
    vendorRate: {
      id: 'vendorRate',
      entry: 'chooseStep',
      on: {
        'step.finished': [
          { guard: 'sweepsRemain', actions: 'finishStep', target: 'vendorRate', reenter: true },
          { actions: 'finishStep', target: '#testOver' },
        ],
      },
    },
  },
});
