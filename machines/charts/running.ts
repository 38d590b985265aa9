import { panel } from './panel.ts';
import { preparing } from './preparing.ts';
import { state } from './setup.ts';
import { testing } from './testing.ts';

/**
 * Decisions are taken up here, whatever the state below. A replay then follows a log that lost a
 * line, or that another planner wrote.
 */
const work = state({
  initial: 'preparing',
  on: {
    'run.planned': { actions: 'notePlan', target: '#betweenPasses' },
    'pass.started': { actions: 'beginPass', target: '#betweenTests' },
    'test.started': [
      { guard: { type: 'follows', params: 'bitFade' }, actions: 'beginTest', target: '#bitFade' },
      { guard: { type: 'follows', params: 'hammer' }, actions: 'beginTest', target: '#hammer' },
      { actions: 'beginTest', target: '#sweeping' },
    ],
    'step.started': { actions: ['beginStep', 'runStep'] },
    'step.finished': { actions: 'finishStep' },
    'step.stalled': { actions: 'noteStall', target: '.concluding' },
    'errors.found': [{ guard: 'areHeld', actions: 'holdErrors' }, { actions: 'countErrors' }],
    'ecc.opened': { actions: ['noteEccWatch', 'flushLog'] },
    'ecc.injecting': { actions: 'injectEccError' },
    'ecc.injected': { actions: 'noteInjection' },
    'ecc.found': { actions: ['countEccErrors', 'flushLog'] },
    'hammer.slowed': { actions: 'slowHammer', target: '#vendorRate' },
    'test.finished': { actions: 'finishTest', target: '#betweenTests' },
    'pass.finished': { actions: 'finishPass', target: '#betweenPasses' },
    'run.finished': {
      actions: ['finishRun', 'rememberBadPages', 'releaseHardware'],
      target: '#finished',
    },
  },
  states: {
    preparing,
    testing,
    stopping: {
      always: [{ guard: 'stepRuns', target: 'windingDown' }, { target: 'concluding' }],
    },
    windingDown: {
      entry: 'abortStep',
      on: {
        'step.finished': { actions: 'finishStep', target: 'concluding' },
        'stop.requested': {},
      },
    },
    concluding: {
      id: 'concluding',
      always: [{ guard: 'pollsEcc', target: 'lastEccPoll' }, { target: 'judging' }],
    },
    lastEccPoll: { entry: 'closeEccWatch', on: { 'ecc.closed': 'judging' } },
    judging: { entry: 'concludeRun' },
  },
});

export const running = state({ type: 'parallel', states: { work, panel } });
