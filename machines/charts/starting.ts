import { key } from '../actions/menu.ts';
import { state } from './setup.ts';

export const starting = state({
  initial: 'booting',
  on: {
    'boot.started': { actions: 'noteBoot', target: '.identifying' },
    'inventory.taken': { actions: 'noteInventory', target: '.recalling' },
    'history.read': { actions: 'noteHistory', target: '.configuring' },
    'blacklist.loaded': { actions: 'noteBlacklist' },
    'config.loaded': { actions: 'applyConfig', target: '.configured' },
    'system.probed': { actions: 'noteSystem', target: '.choosingToReadSpd' },
    'spd.requested': '.readingSpd',
    'spd.read': { actions: 'noteSpd', target: '.ready' },
  },
  states: {
    booting: {},
    identifying: { entry: 'takeInventory' },
    recalling: { entry: 'readHistory' },
    configuring: { entry: 'loadConfig' },
    configured: { always: [{ guard: 'warnsOfBoard', target: 'warning' }, { target: 'probing' }] },
    warning: {
      entry: ['noteSplash', 'startCountdown'],
      exit: 'cancelCountdown',
      on: {
        'timer.elapsed': 'probing',
        'key.pressed': [{ guard: key('x'), actions: 'chooseToExit' }, { target: 'probing' }],
      },
    },
    probing: { entry: 'probeSystem' },
    choosingToReadSpd: { entry: 'chooseToReadSpd' },
    readingSpd: { entry: 'readSpd' },
    ready: {
      always: [
        { guard: 'fencesUnasked', target: '#fencing' },
        { guard: 'resumesUnasked', target: 'resuming' },
        { guard: 'canResume', target: '#recovering' },
        { guard: 'isAutomatic', target: 'automatic' },
        { guard: 'skipsSplash', target: '#menu' },
        { target: '#splash' },
      ],
    },
    resuming: { entry: 'chooseToResume' },
    automatic: { entry: 'chooseToRun' },
  },
});

export const splash = state({
  id: 'splash',
  entry: ['noteSplash', 'startCountdown'],
  exit: 'cancelCountdown',
  on: {
    'timer.elapsed': { actions: 'chooseToRun' },
    'key.pressed': [
      { guard: key('Enter', 's'), actions: 'chooseToRun' },
      { guard: key('x'), actions: 'chooseToExit' },
      { target: '#menu' },
    ],
  },
});
