import { chooses, key, open } from '../actions/menu.ts';
import { state } from './setup.ts';

const back = key('Escape', 'Backspace');

const measuring = state({
  initial: 'preparing',
  entry: [open('measure'), 'clearGraph'],
  exit: ['cancelPause', 'releaseBlock'],
  on: {
    'key.pressed': {
      guard: key('Escape'),
      actions: [open('benchmark'), 'noteBenchmarkCancelled'],
      target: 'setup',
    },
  },
  states: {
    preparing: {
      entry: 'prepareBenchmark',
      on: { 'benchmark.prepared': { actions: 'beginResult', target: 'pausing' } },
    },
    pausing: { entry: 'startPause', on: { 'timer.elapsed': 'timing' } },
    timing: {
      entry: 'measurePoint',
      on: {
        'benchmark.measured': [
          { guard: 'isLastPoint', actions: ['notePoint', 'saveResult'], target: '#newGraph' },
          { actions: 'notePoint', target: 'pausing' },
        ],
      },
    },
  },
});

const graph = state({
  initial: 'ofNewResult',
  entry: open('graph'),
  on: {
    'key.pressed': [
      { guard: chooses('exportBitmap'), actions: 'exportBitmap' },
      { guard: chooses('exportPage'), actions: 'exportPage' },
    ],
  },
  states: {
    ofNewResult: { id: 'newGraph', on: { 'key.pressed': { guard: back, target: '#benchmark' } } },
    ofSavedResults: { on: { 'key.pressed': { guard: back, target: '#savedResults' } } },
  },
});

export const benchmark = state({
  id: 'benchmark',
  initial: 'setup',
  on: {
    'benchmark.failed': { actions: [open('benchmark'), 'noteBenchmarkFailure'], target: '.setup' },
  },
  states: {
    setup: {
      entry: open('benchmark'),
      on: {
        'key.pressed': [
          { guard: back, target: '#mainMenu' },
          { guard: 'changesSetup', actions: ['selectChosen', 'takeNextChoice'] },
          { guard: chooses('measure'), target: 'measuring' },
          { guard: chooses('savedResults'), actions: 'selectChosen', target: 'listing' },
          { actions: 'move' },
        ],
      },
    },
    measuring,
    graph,
    listing: {
      entry: 'listResults',
      on: {
        'benchmark.listed': [
          { guard: 'listsNothing', actions: 'explainNoResults', target: 'setup' },
          { actions: 'noteResults', target: 'choosing' },
        ],
      },
    },
    choosing: {
      id: 'savedResults',
      entry: open('savedResults'),
      on: {
        'key.pressed': [
          { guard: back, target: 'setup' },
          { guard: 'choosesResult', actions: ['selectChosen', 'switchResult'] },
          { guard: 'graphsChosen', actions: 'graphChosen', target: 'graph.ofSavedResults' },
          { guard: chooses('graph'), actions: ['selectChosen', 'explainNoneChosen'] },
          { actions: 'move' },
        ],
      },
    },
  },
});
