import type { SnapshotFrom } from 'xstate';
import { finished } from './charts/finished.ts';
import { fencing, recovering } from './charts/history.ts';
import { menu } from './charts/menu.ts';
import { running } from './charts/running.ts';
import { createMachine } from './charts/setup.ts';
import { splash, starting } from './charts/starting.ts';
import { INITIAL_CONTEXT } from './context.ts';

/** One boot, as a fold over its events. What it wants done comes out as emitted commands. */
export const rowcallMachine = createMachine({
  id: 'rowcall',
  context: INITIAL_CONTEXT,
  initial: 'starting',
  on: {
    'clock.ticked': { actions: 'noteTime' },
    'temperatures.read': { actions: 'noteTemperatures' },
    'cores.identified': { actions: 'noteCoreTypes' },
    'log.failed': { actions: 'noteLogFailure' },
    // An upload may get through long after its summary was left.
    'report.saved': { actions: 'noteReport' },
    'screenshot.requested': { actions: 'saveScreenshot' },
    'screenshot.saved': { actions: 'noteScreenshot' },
    'screenshot.failed': { actions: 'noteScreenshotFailure' },
    'stop.requested': { actions: 'chooseToExit' },
    'settings.changed': { actions: 'applyChange' },
    'run.started': { actions: 'beginRun', target: '.running' },
    'exit.requested': '.exiting',
  },
  states: {
    starting,
    splash,
    recovering,
    fencing,
    menu,
    running,
    finished,
    exiting: { entry: 'exit' },
  },
});

export type Snapshot = SnapshotFrom<typeof rowcallMachine>;
