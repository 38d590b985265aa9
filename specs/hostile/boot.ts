/** Boots the whole program in a world, once for each of its boots, and records what happens. */

import { CONFIG_NAME } from '../../effects/config/load.ts';
import { LOG_NAME } from '../../effects/log/writer.ts';
import type { View } from '../../effects/loop/view.ts';
import type { Platform } from '../../effects/platform.ts';
import type { Graphics } from '../../effects/screen/graphics.ts';
import { SimulatedFiles } from '../../effects/simulated/files.ts';
import { INSTRUCTION_SETS } from '../../machines/hardware/system.ts';
import type { Snapshot } from '../../machines/rowcall.ts';
import type { Run } from '../../machines/run.ts';
import { runRowcall } from '../../ui/session.ts';
import { RecordingConsole } from '../screens/recording-console.ts';
import { LedgerEngine } from './engine.ts';
import { Ledger } from './ledger.ts';
import { Machine, PowerCut } from './machine.ts';
import { createCpus, createMemory, createTime } from './platform.ts';
import { Stick } from './stick.ts';
import type { World } from './world.ts';

export interface BootRecord {
  readonly machine: Machine;
  readonly stick: Stick;
  /** `endless` is a boot that was still busy when its turns ran out. */
  readonly end: 'exited' | 'waiting' | 'cut' | 'endless';
  /** As last shown. */
  readonly snapshot?: Snapshot;
  readonly finished: readonly { readonly run: Run; readonly ledger: Ledger }[];
  /** The whole log, once this boot is over. */
  readonly log: string;
}

/** Longer than any countdown. */
const PATIENCE_MS = 15_000;
const MOST_TURNS = 5000;
/** Other settings than the world's can ask for years of work. Then someone switches off. */
const MOST_TURNS_WITH_OTHER_SETTINGS = 200;

class Abandoned extends Error {
  constructor(readonly end: BootRecord['end']) {
    super(end);
  }
}

const GRAPHICS: Graphics = {
  canvas: { resolution: () => ({ width: 800, height: 600 }), paint() {}, deflate: () => 0 },
  pointer: { read: () => undefined },
};

async function boot(machine: Machine, medium: SimulatedFiles): Promise<BootRecord> {
  const { world } = machine;
  const stick = new Stick(medium, machine);
  const engine = new LedgerEngine(machine);
  const time = createTime(machine);
  const finished: BootRecord['finished'][number][] = [];
  let snapshot: Snapshot | undefined;
  let changedAtMs = 0;
  let turns = 0;

  function onView(view: View): void {
    if (view.snapshot !== snapshot) changedAtMs = machine.realMs;
    snapshot = view.snapshot;
  }

  function read(): string | undefined {
    const isOwn = snapshot?.context.config.file && !world.boots.some(({ keys }) => keys);
    if (++turns > MOST_TURNS) throw new Abandoned('endless');
    if (!isOwn && turns > MOST_TURNS_WITH_OTHER_SETTINGS) machine.hasPower = false;
    if (!machine.hasPower) throw new PowerCut();
    const isLeftAlone = !time.hasKeysLeft() && machine.realMs - changedAtMs > PATIENCE_MS;
    if (isLeftAlone && !snapshot?.matches('running')) throw new Abandoned('waiting');
    return time.read();
  }

  /** The result is drawn just before the CPUs are stopped. */
  function closeLedger(): void {
    const run = snapshot?.context.run;
    if (run) finished.push({ run, ledger: machine.ledger });
    machine.ledger = new Ledger();
  }

  const platform: Platform = {
    kind: 'simulated',
    bits: 64,
    clock: time,
    keyboard: { read },
    files: stick,
    memory: createMemory(machine, engine),
    cpus: createCpus(machine, closeLedger),
    engine,
    probe: (multiprocessor) => ({
      cpuName: 'Hostile CPU',
      cpus: world.cpus.slice(0, multiprocessor ? undefined : 1),
      bootCpu: 0,
      ...(world.nodes && { nodes: world.nodes }),
      instructionSets: INSTRUCTION_SETS.slice(0, world.instructionSetCount),
      ownRanges: [],
    }),
    exit() {},
  };
  const console = world.screen === 'none' ? undefined : new RecordingConsole();
  const graphics = world.screen === 'graphics' ? GRAPHICS : undefined;
  const end = await runRowcall({ platform, console, graphics, onView }).then(
    () => (machine.hasPower ? 'exited' : 'cut'),
    (error) => {
      if (error instanceof Abandoned) return error.end;
      if (error instanceof PowerCut) return 'cut';
      throw error;
    },
  );
  const log = medium.size(LOG_NAME) ? medium.text(LOG_NAME, 'latin1') : '';
  return { machine, stick, end, snapshot, finished, log };
}

export async function live(world: World): Promise<BootRecord[]> {
  const lines = Object.entries(world.config).map(([name, value]) => `${name}=${value}\n`);
  const medium = new SimulatedFiles({ files: { [CONFIG_NAME]: lines.join('') } });
  const boots: BootRecord[] = [];
  for (const [index, mishaps] of world.boots.entries()) {
    boots.push(await boot(new Machine(world, mishaps, index), medium));
  }
  return boots;
}
