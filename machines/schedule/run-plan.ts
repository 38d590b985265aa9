import type { RunPlan, TestForecast } from '../events.ts';
import { totalBytes } from '../memory/ranges.ts';
import { testDefinition } from '../plans/catalogue.ts';
import type { Run } from '../run.ts';
import { addCosts, NO_COST, sweepCost } from './cost.ts';
import { widthOf } from './shares.ts';
import { assignmentOf, sweepsOf } from './test-plan.ts';
import { chooseVariant } from './variant.ts';

function forecast(run: Run, test: number, pass: number): TestForecast {
  const width = widthOf(assignmentOf(run, test, 0));
  const memoryBytes = totalBytes(run.memory.claimed);
  const sweeps = sweepsOf(run, { test, pass, seed: 0, slowed: false });
  const cost = sweeps.reduce(
    (sum, sweep) => addCosts(sum, sweepCost(sweep, memoryBytes, width)),
    NO_COST,
  );
  const sleeps =
    testDefinition(test, run.config.customTests).procedure === 'bitFade' ? sweeps.length / 2 : 0;
  return { test, width, ...cost, waitMs: cost.waitMs + sleeps * run.settings.BITFADESECS * 1000 };
}

export function planRun(run: Run): RunPlan {
  const { TSTLIST, NUMPASS, CPUSEL } = run.settings;
  const forecasts = (pass: number) => TSTLIST.map((test) => forecast(run, test, pass));
  return {
    cpus: run.cpus,
    mode: CPUSEL,
    variant: chooseVariant(run.system.instructionSets, run.variantSpeeds),
    passCount: NUMPASS,
    firstPass: forecasts(1),
    laterPasses: NUMPASS > 1 ? forecasts(2) : [],
  };
}
