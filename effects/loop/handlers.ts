import type { Command, CommandOf } from '../../machines/commands.ts';
import type { Decision, Input } from '../../machines/events.ts';
import { STARTUP_CHECK } from '../../machines/plans/catalogue.ts';
import type { Findings } from '../../machines/results/mismatch.ts';
import type { Run } from '../../machines/run.ts';
import { changedSettings, type Settings } from '../../machines/settings/settings.ts';
import { loadConfig } from '../config/load.ts';
import type { Platform } from '../platform.ts';
import { claimAll } from './claim.ts';
import { type NamedFile, saveReport } from './save-report.ts';
import type { StepRunner } from './step-runner.ts';
import type { Timers } from './timers.ts';

export type Outcome = readonly (Input | Decision)[];

/** How each command is carried out. One that tells nothing at once returns nothing. */
export type Handlers = {
  readonly [Type in Command['type']]: (command: CommandOf<Type>) => Outcome | undefined;
};

export interface Means {
  readonly platform: Platform;
  readonly timers: Timers;
  readonly steps: StepRunner;
  /** Settings that win over the config's. */
  readonly overrides?: Partial<Settings>;
  readonly reportFiles: (run: Run) => readonly NamedFile[];
}

export function createHandlers({
  platform,
  timers,
  steps,
  overrides,
  reportFiles,
}: Means): Handlers {
  const { clock, cpus, files, memory } = platform;
  return {
    decide: ({ decision }) => [decision()],
    'config.load': () => {
      const { file, problems, settings } = loadConfig(files);
      const changed = changedSettings({ ...settings, ...overrides });
      return [{ type: 'config.loaded', file, problems, settings: changed }];
    },
    'system.probe': ({ multiprocessor }) => [
      { type: 'system.probed', system: platform.probe(multiprocessor) },
    ],
    'timer.start': ({ timer, durationMs }) => void timers.start(timer, durationMs),
    'timer.cancel': ({ timer }) => void timers.cancel(timer),
    'seed.draw': () => [{ type: 'seed.drawn', seed: clock.drawSeed() }],
    'memory.map': () => [
      ...startupErrors(memory.startupFindings()),
      { type: 'memory.mapped', regions: memory.map(), reserveBytes: memory.reserveBytes },
    ],
    'memory.claim': ({ ranges }) => [{ type: 'memory.claimed', ...claimAll(memory, ranges) }],
    'cpus.start': ({ cpus: wanted }) => {
      const { started, problem } = cpus.start(wanted);
      return [{ type: 'cpus.started', cpus: started, ...(problem && { problem }) }];
    },
    'step.run': ({ run }) => void steps.start(run),
    'step.abort': () => void steps.abort(),
    'hardware.release': ({ ranges }) => {
      cpus.stop();
      for (const range of ranges) memory.release(range);
      return [];
    },
    'report.save': ({ run }) => [saveReport(files, reportFiles(run))],
    exit: ({ how }) => void platform.exit(how),
  };
}

/** Faulty pages that the program met while looking for its heap count against every run. */
const startupErrors = (findings: Findings): Input[] =>
  findings.listed.length > 0 || findings.unlisted
    ? [{ type: 'errors.found', pass: 0, test: STARTUP_CHECK, ...findings }]
    : [];
