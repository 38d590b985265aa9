import { chooses, edits, key, open } from '../actions/menu.ts';
import { benchmark } from './benchmark.ts';
import { state } from './setup.ts';

const pages = state({
  initial: 'main',
  on: {
    'key.pressed': [
      { guard: key('Escape', 'Backspace'), target: '.main' },
      { guard: edits('change'), actions: ['selectChosen', 'chooseChange'] },
      { guard: edits('refuse'), actions: ['selectChosen', 'explainRefusal'] },
      { guard: edits('ask'), actions: ['selectChosen', 'beginEntry'], target: 'typing' },
      { actions: 'move' },
    ],
  },
  states: {
    last: { type: 'history', history: 'deep' },
    main: {
      id: 'mainMenu',
      entry: open('main'),
      on: {
        'key.pressed': [
          { guard: chooses('start'), actions: 'chooseToRun' },
          { guard: chooses('system'), target: 'system' },
          { guard: chooses('modules'), target: 'modules' },
          { guard: chooses('memoryMap'), target: 'memoryMap' },
          { guard: chooses('tests'), target: 'tests' },
          { guard: chooses('addresses'), target: 'addresses' },
          { guard: chooses('cpus'), target: 'cpus' },
          { guard: chooses('benchmark'), target: '#benchmark' },
          { guard: chooses('settings'), target: 'settings' },
          { guard: chooses('fence'), target: '#fencing' },
          { guard: chooses('exit'), actions: 'chooseToExit' },
        ],
      },
    },
    system: {
      entry: open('system'),
      on: {
        'key.pressed': [
          { guard: chooses('saveSummary'), actions: ['selectChosen', 'saveSummary'] },
        ],
      },
    },
    modules: {
      entry: open('modules'),
      on: { 'key.pressed': { guard: chooses('saveSpd'), actions: ['selectChosen', 'saveSpd'] } },
    },
    memoryMap: { entry: open('memoryMap') },
    tests: { entry: open('tests') },
    addresses: { entry: open('addresses') },
    cpus: { entry: open('cpus') },
    settings: {
      entry: open('settings'),
      on: {
        'key.pressed': [
          { guard: chooses('language'), target: 'language' },
          { guard: chooses('saveConfig'), actions: ['selectChosen', 'saveConfig'] },
        ],
      },
    },
    language: {
      entry: open('language'),
      on: { 'key.pressed': { guard: key('Escape', 'Backspace'), target: 'settings' } },
    },
  },
});

export const menu = state({
  id: 'menu',
  initial: 'pages',
  entry: ['surveyMemory', 'readTemperatures'],
  on: {
    'regions.surveyed': { actions: 'noteSurvey' },
    'file.saved': { actions: 'noteSaved' },
    'file.failed': { actions: 'noteNotSaved' },
  },
  states: {
    pages,
    benchmark,
    typing: {
      exit: 'endEntry',
      on: {
        'key.pressed': [
          { guard: key('Escape'), target: 'pages.last' },
          { guard: edits('change'), actions: 'chooseChange' },
          { guard: edits('refuse'), actions: 'explainRefusal' },
          { actions: 'typeKey' },
        ],
        'settings.changed': { actions: 'applyChange', target: 'pages.last' },
      },
    },
  },
});
