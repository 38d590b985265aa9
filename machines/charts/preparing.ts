import { chooses } from '../actions/menu.ts';
import { state } from './setup.ts';

export const preparing = state({
  initial: 'admitting',
  on: {
    'gates.checked': [
      { guard: 'gateFailed', actions: 'noteGateFailures', target: '#concluding' },
      { target: '.mappingMemory' },
    ],
    'memory.mapped': { actions: 'noteMap', target: '.choosingMemory' },
    'memory.requested': { actions: 'noteGaps', target: '.claimingMemory' },
    'memory.claimed': [
      {
        guard: 'claimedNothing',
        actions: ['noteClaim', 'noteNothingToTest'],
        target: '#concluding',
      },
      { actions: 'noteClaim', target: '.choosingCpus' },
    ],
    'cpus.requested': { actions: 'noteWantedCpus', target: '.startingCpus' },
    'cpus.started': { actions: ['noteStartedCpus', 'openEccWatch'], target: '.cpusStarted' },
    'cpus.checked': { actions: 'fallBackIfIdle', target: '.cpusReady' },
    'variants.timed': { actions: 'noteVariantSpeeds', target: '.planning' },
    // A late CPU may still be in a kernel, so the wish to stop waits until testing would begin.
    'key.pressed': [
      { guard: chooses('endTest'), actions: ['noteAttendance', 'noteStopRequest'] },
      {
        guard: chooses('backToMenu'),
        actions: ['noteAttendance', 'noteWishForMenu', 'noteStopRequest'],
      },
    ],
    'stop.requested': { actions: 'noteStopRequest' },
  },
  states: {
    admitting: {
      always: [
        { guard: 'crashedTooOften', actions: 'noteCrashLimit', target: '#concluding' },
        { guard: 'hasUnreadGates', actions: 'noteUnreadGates', target: '#concluding' },
        { guard: 'hasGates', target: 'checkingGates' },
        { target: 'mappingMemory' },
      ],
    },
    checkingGates: { entry: 'checkGates' },
    mappingMemory: { entry: 'mapMemory' },
    choosingMemory: { entry: 'chooseMemory' },
    claimingMemory: { entry: 'claimMemory' },
    choosingCpus: { entry: 'chooseCpus' },
    startingCpus: { entry: 'startCpus' },
    cpusStarted: {
      always: [{ guard: 'checksCpus', target: 'checkingCpus' }, { target: 'cpusReady' }],
    },
    checkingCpus: { entry: 'checkCpus' },
    cpusReady: {
      always: [
        { guard: 'hasSeveralInstructionSets', target: 'timingVariants' },
        { target: 'planning' },
      ],
    },
    timingVariants: { entry: 'timeVariants' },
    planning: { entry: ['identifyCores', 'choosePlan'] },
  },
});
