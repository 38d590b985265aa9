/** The ways to run a test's sweeps. Each ends in `testOver`. */

import { state } from './setup.ts';

/** A step that is due waits until nothing is too hot. One under way is never cut short for heat. */
const stepping = state({
  initial: 'due',
  states: {
    due: { always: [{ guard: 'isTooHot', target: 'cooling' }, { target: 'underWay' }] },
    cooling: {
      entry: 'notePause',
      exit: 'notePauseEnd',
      always: { guard: 'isCoolEnough', target: 'underWay' },
    },
    underWay: { entry: 'chooseStep' },
  },
});

export const sweeping = state({
  id: 'sweeping',
  ...stepping,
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
      ...stepping,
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
      ...stepping,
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
      ...stepping,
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
      ...stepping,
      on: {
        'step.finished': [
          { guard: 'sweepsRemain', actions: 'finishStep', target: 'vendorRate', reenter: true },
          { actions: 'finishStep', target: '#testOver' },
        ],
      },
    },
  },
});
