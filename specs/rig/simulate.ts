import { CONFIG_NAME } from '../../effects/config/load.ts';
import { LOG_NAME } from '../../effects/log/writer.ts';
import type { View } from '../../effects/loop/view.ts';
import type { Platform } from '../../effects/platform.ts';
import {
  createSimulatedPlatform,
  type SimulatedPlatform,
  type SimulationOptions,
} from '../../effects/simulated/platform.ts';
import { type Verdict, verdictOf } from '../../machines/results/verdict.ts';
import type { Snapshot } from '../../machines/rowcall.ts';
import type { Run } from '../../machines/run.ts';
import { buildSimulator } from '../../native/build/simulator.ts';
import { type RowcallOptions, runRowcall } from '../../ui/session.ts';

await buildSimulator();

export interface Scenario extends SimulationOptions, Omit<RowcallOptions, 'platform'> {
  /** The text of mt86.cfg. Without AUTOMODE or keys, the run starts when the splash ends. */
  readonly config?: string;
  /** Replaces parts of the platform: `(platform) => ({ ...platform, engine })`. */
  readonly wrap?: (platform: SimulatedPlatform) => Platform;
}

export interface Simulation {
  readonly platform: SimulatedPlatform;
  readonly files: SimulatedPlatform['files'];
  readonly snapshot: Snapshot;
  /** The last run. Reading it throws if none began. */
  readonly run: Run;
  readonly verdict: Verdict;
  readonly log: string;
  /** It did not exit, but was left waiting for a key that the script does not hold. */
  readonly waiting: boolean;
}

/** Longer than the splash, the only wait outside a run that ends by itself. */
const PATIENCE_MS = 15_000;
const DAY_MS = 86_400_000;

class LeftWaiting extends Error {
  constructor(readonly snapshot: Snapshot) {
    super('The program waits for a key');
  }
}

/** Boots the whole program on the simulated platform, until it exits or waits for a person. */
export async function simulate(scenario: Scenario = {}): Promise<Simulation> {
  const { config, wrap, console, graphics, overrides, stop$, pace } = scenario;
  const platform = createSimulatedPlatform({
    limitMs: DAY_MS,
    ...scenario,
    files: { ...(config !== undefined && { [CONFIG_NAME]: config }), ...scenario.files },
  });
  const { files, keyboard } = platform;
  const onView = (view: View): void => {
    scenario.onView?.(view);
    const { snapshot, live } = view;
    if (keyboard.keysLeft > 0 || snapshot.matches('running')) return;
    if (live.nowMs - snapshot.context.nowMs > PATIENCE_MS) throw new LeftWaiting(snapshot);
  };
  const options = { console, graphics, overrides, stop$, pace, onView };
  const ending = await runRowcall({ ...options, platform: wrap?.(platform) ?? platform }).then(
    (snapshot) => ({ snapshot, waiting: false }),
    (error) => {
      if (error instanceof LeftWaiting) return { snapshot: error.snapshot, waiting: true };
      throw error;
    },
  );
  const { run } = ending.snapshot.context;
  return {
    ...ending,
    platform,
    files,
    verdict: run ? verdictOf(run) : 'N/A',
    log: files.size(LOG_NAME) === undefined ? '' : files.text(LOG_NAME, 'latin1'),
    get run() {
      if (!run) throw new Error('No run began');
      return run;
    },
  };
}
