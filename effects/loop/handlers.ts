import type { Command, CommandOf } from '../../machines/commands.ts';
import type { Context } from '../../machines/context.ts';
import type { Decision, Input } from '../../machines/events.ts';
import { condensed } from '../../machines/memory/condense.ts';
import { STARTUP_CHECK } from '../../machines/plans/catalogue.ts';
import type { Findings } from '../../machines/results/mismatch.ts';
import type { Run } from '../../machines/run.ts';
import type { Settings } from '../../machines/settings/settings.ts';
import { benchmarkHandlers, type GraphExporter } from '../benchmark/handlers.ts';
import { measureSpeeds } from '../benchmark/speeds.ts';
import { createConfigHandlers } from '../config/handlers.ts';
import { identifyCores } from '../hardware/cpu-identity.ts';
import { inject } from '../hardware/ecc/inject.ts';
import type { EccPoller } from '../hardware/ecc/poller.ts';
import { takeInventory } from '../hardware/inventory.ts';
import { readSensors } from '../hardware/sensors.ts';
import { readSpd } from '../hardware/spd/read.ts';
import { applyFence } from '../history/fence.ts';
import { readHistory } from '../history/read-history.ts';
import type { Platform } from '../platform.ts';
import { saveOnRequest } from '../saving/save-file.ts';
import { type NamedFile, saveReport } from '../saving/save-report.ts';
import { type Screenshot, saveScreenshot } from '../screen/screenshot.ts';
import { claimAll } from './claim.ts';
import { checkCpus } from './cpu-check.ts';
import type { StepRunner } from './step-runner.ts';
import type { Timers } from './timers.ts';
import { timeVariants } from './variant-timer.ts';

export type Outcome = readonly (Input | Decision)[];

/** How each command is carried out. One that tells nothing at once returns nothing. */
export type Handlers = {
  readonly [Type in Command['type']]: (command: CommandOf<Type>) => Outcome | undefined;
};

export interface Means {
  readonly platform: Platform;
  readonly timers: Timers;
  readonly steps: StepRunner;
  readonly ecc: EccPoller;
  readonly flushLog: () => Input[];
  /** Settings that win over the config's. */
  readonly overrides?: Partial<Settings>;
  readonly screenshot: () => Screenshot;
  readonly reportFiles: (run: Run) => readonly NamedFile[];
  readonly spdFiles: (context: Context) => readonly NamedFile[];
  readonly summaryFile: (context: Context) => NamedFile;
  readonly exportGraph: GraphExporter;
}

export function createHandlers({
  platform,
  timers,
  steps,
  ecc,
  flushLog,
  overrides,
  screenshot,
  reportFiles,
  spdFiles,
  summaryFile,
  exportGraph,
}: Means): Handlers {
  const { clock, cpus, files, memory } = platform;
  return {
    ...benchmarkHandlers(platform, exportGraph),
    decide: ({ decision }) => [decision()],
    'log.flush': flushLog,
    'inventory.take': () => [{ type: 'inventory.taken', ...takeInventory(platform) }],
    'temperatures.read': ({ context }) => readSensors(platform.hardware, context),
    'cores.identify': ({ context }) => identifyCores(platform.hardware, context),
    'ecc.open': ({ run }) => ecc.open(run),
    'ecc.inject': ({ address }) => [
      { type: 'ecc.injected', outcome: inject(platform.hardware, address), address },
    ],
    'ecc.close': ({ run }) => ecc.close(run),
    ...createConfigHandlers(files, overrides),
    'summary.save': ({ context }) => [saveOnRequest(files, () => [summaryFile(context)])],
    'history.read': ({ machine }) => [{ type: 'history.read', ...readHistory(files, machine) }],
    'fence.apply': ({ ranges }) => [applyFence(memory, ranges)],
    'regions.survey': () => [{ type: 'regions.surveyed', regions: condensed(memory.map()) }],
    'system.probe': ({ multiprocessor, limits, armsTrigger }) => {
      const triggerAddress = armsTrigger ? platform.armTrigger?.() : undefined;
      const system = {
        ...platform.probe(multiprocessor),
        ...(triggerAddress !== undefined && { triggerAddress }),
      };
      const speeds = measureSpeeds(platform, limits);
      return [{ type: 'system.probed', system: { ...system, ...(speeds && { speeds }) } }];
    },
    'spd.read': ({ firmwareGenerations }) => [
      { type: 'spd.read', ...readSpd(platform.hardware, firmwareGenerations) },
    ],
    'spd.save': ({ context }) => [saveOnRequest(files, () => spdFiles(context))],
    'timer.start': ({ timer, durationMs }) => void timers.start(timer, durationMs),
    'timer.cancel': ({ timer }) => void timers.cancel(timer),
    'seed.draw': () => [
      { type: 'seed.drawn', seed: clock.drawSeed(), ...(memory.heap && { heap: memory.heap() }) },
    ],
    'memory.map': () => [
      ...startupErrors(memory.startupFindings()),
      {
        type: 'memory.mapped',
        regions: condensed(memory.map()),
        reserveBytes: memory.reserveBytes,
      },
    ],
    'memory.claim': ({ ranges }) => [{ type: 'memory.claimed', ...claimAll(memory, ranges) }],
    'cpus.start': ({ cpus: wanted }) => {
      const { started, problem, ...pace } = cpus.start(wanted);
      return [{ type: 'cpus.started', cpus: started, ...(problem && { problem }), ...pace }];
    },
    'cpus.check': (command) => steps.pursue(checkCpus(platform, command)),
    'variants.time': ({ instructionSets, ground }) =>
      steps.pursue(timeVariants(platform, instructionSets, ground)),
    'step.run': ({ run }) => void steps.start(run),
    'step.abort': () => void steps.abort(),
    'hardware.release': ({ ranges }) => {
      cpus.stop();
      for (const range of ranges) memory.release(range);
      return [];
    },
    'report.save': ({ run }) => saveReport(files, run, reportFiles),
    'screenshot.save': () => [saveScreenshot(files, screenshot())],
    exit: ({ exit }) => void platform.exit(exit),
  };
}

/** Faulty pages that the program met while looking for its heap count against every run. */
const startupErrors = (findings: Findings): Input[] =>
  findings.listed.length > 0 || findings.unlisted
    ? [{ type: 'errors.found', pass: 0, test: STARTUP_CHECK, ...findings }]
    : [];
