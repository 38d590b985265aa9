import { key } from '../actions/menu.ts';
import { bitFade, hammer, sweeping } from './procedures.ts';
import { state } from './setup.ts';

export const testing = state({
  initial: 'betweenPasses',
  always: { guard: 'errorLimitReached', actions: 'noteErrorLimit', target: 'stopping' },
  on: {
    'key.pressed': {
      guard: key('Escape'),
      actions: ['noteAttendance', 'noteStopRequest'],
      target: 'stopping',
    },
    'stop.requested': { actions: 'noteStopRequest', target: 'stopping' },
  },
  states: {
    betweenPasses: {
      id: 'betweenPasses',
      always: [
        { guard: 'noPassYet', target: 'firstPass' },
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
    testOver: { id: 'testOver', entry: 'concludeTest' },
    passOver: { entry: 'concludePass' },
  },
});
