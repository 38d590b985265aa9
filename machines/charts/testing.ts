import { chooses } from '../actions/menu.ts';
import { bitFade, hammer, sweeping } from './procedures.ts';
import { state } from './setup.ts';

export const testing = state({
  initial: 'betweenPasses',
  always: { guard: 'errorLimitReached', actions: 'noteErrorLimit', target: 'stopping' },
  on: {
    'key.pressed': [
      { guard: 'skipsTest', actions: 'noteAttendance', target: '.skipping' },
      {
        guard: chooses('endTest'),
        actions: ['noteAttendance', 'noteStopRequest'],
        target: 'stopping',
      },
      {
        guard: chooses('backToMenu'),
        actions: ['noteAttendance', 'noteWishForMenu', 'noteStopRequest'],
        target: 'stopping',
      },
    ],
    'stop.requested': { actions: 'noteStopRequest', target: 'stopping' },
  },
  states: {
    betweenPasses: {
      id: 'betweenPasses',
      always: [
        { guard: 'stopIsWished', target: '#concluding' },
        { guard: 'noPassYet', target: 'firstPass' },
        { guard: 'passUnfinished', target: 'betweenTests' },
        { guard: 'passesRemain', target: 'laterPass' },
        { target: '#concluding' },
      ],
    },
    firstPass: { entry: 'chooseFirstPass' },
    laterPass: { entry: 'drawSeed', on: { 'seed.drawn': { actions: 'chooseNextPass' } } },
    betweenTests: {
      id: 'betweenTests',
      always: [{ guard: 'testsRemain', target: 'nextTest' }, { target: 'passOver' }],
    },
    nextTest: { entry: 'chooseTest' },
    sweeping,
    bitFade,
    hammer,
    skipping: { always: [{ guard: 'stepRuns', target: 'leavingStep' }, { target: 'skipped' }] },
    leavingStep: {
      entry: 'abortStep',
      on: { 'step.finished': { actions: 'finishStep', target: 'skipped' } },
    },
    skipped: { entry: 'concludeSkippedTest' },
    testOver: { id: 'testOver', entry: 'concludeTest' },
    passOver: { entry: 'concludePass' },
  },
});
