import { key, open } from '../actions/menu.ts';
import { state } from './setup.ts';

export const finished = state({
  id: 'finished',
  initial: 'judged',
  on: {
    'branding.loaded': { actions: 'noteBranding' },
    'report.saved': { actions: 'noteReport', target: '.reported' },
    // The screen is all that is left of a result that could not be saved.
    'report.failed': [
      { guard: 'screenOutlivesUs', actions: 'noteReportFailure', target: '.reported' },
      { actions: 'noteReportFailure', target: '.summary' },
    ],
  },
  states: {
    judged: {
      always: [
        { guard: 'skipsSummary', target: '#menu' },
        { guard: 'reportsUnasked', target: 'savingReport' },
        { guard: 'isAutomatic', target: 'reported' },
        { target: 'offeringReport' },
      ],
    },
    offeringReport: {
      on: {
        'key.pressed': [
          { guard: key('y', 'Enter'), target: 'savingReport' },
          { guard: key('n', 'Escape'), target: 'summary' },
        ],
      },
    },
    savingReport: { entry: 'saveReport' },
    reported: { always: [{ guard: 'leavesUnasked', target: 'leaving' }, { target: 'summary' }] },
    summary: {
      on: {
        'key.pressed': [
          { guard: 'asksForErrors', target: 'listingErrors' },
          { guard: 'cpusAreLost', target: 'leaving' },
          { target: '#menu' },
        ],
      },
    },
    listingErrors: {
      entry: open('errors'),
      exit: open('main'),
      on: {
        'key.pressed': [{ guard: key('Escape', 'e'), target: 'summary' }, { actions: 'move' }],
      },
    },
    leaving: { entry: 'chooseToExit' },
  },
});
