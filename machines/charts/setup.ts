import { setup } from 'xstate';
import { benchmarkActions, benchmarkGuards } from '../actions/benchmark.ts';
import { types } from '../actions/define.ts';
import { eccActions, eccGuards } from '../actions/ecc.ts';
import { endingActions, endingGuards } from '../actions/ending.ts';
import { errorActions, errorGuards } from '../actions/errors.ts';
import { gateActions, gateGuards } from '../actions/gates.ts';
import { heatActions, heatGuards } from '../actions/heat.ts';
import { historyActions, historyGuards } from '../actions/history.ts';
import { inventoryActions } from '../actions/inventory.ts';
import { menuActions, menuGuards } from '../actions/menu.ts';
import { multiprocessorActions, multiprocessorGuards } from '../actions/multiprocessor.ts';
import { passActions, passGuards } from '../actions/passes.ts';
import { preparationActions, preparationGuards } from '../actions/preparation.ts';
import { screenshotActions } from '../actions/screenshot.ts';
import { spdActions } from '../actions/spd.ts';
import { startupActions, startupGuards } from '../actions/startup.ts';
import { stepActions, stepGuards } from '../actions/steps.ts';

/** Every name that a chart may use. */
export const { createMachine, createStateConfig: state } = setup({
  types,
  actions: {
    ...startupActions,
    ...inventoryActions,
    ...spdActions,
    ...historyActions,
    ...menuActions,
    ...benchmarkActions,
    ...preparationActions,
    ...multiprocessorActions,
    ...gateActions,
    ...passActions,
    ...stepActions,
    ...heatActions,
    ...eccActions,
    ...errorActions,
    ...endingActions,
    ...screenshotActions,
  },
  guards: {
    ...startupGuards,
    ...historyGuards,
    ...menuGuards,
    ...benchmarkGuards,
    ...preparationGuards,
    ...multiprocessorGuards,
    ...gateGuards,
    ...passGuards,
    ...stepGuards,
    ...heatGuards,
    ...eccGuards,
    ...errorGuards,
    ...endingGuards,
  },
});
