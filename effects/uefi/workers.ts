import type { Clock, Cpus } from '../platform.ts';
import type { Firmware } from './firmware.ts';
import { type Slices, trySlices } from './slices.ts';
import { type Causes, causeOf, STATUS } from './status.ts';
import type { ListedCpu, Topology } from './topology.ts';

/** For a start, and for a stop. */
const PATIENCE_SECONDS = 5;
const POLL_MS = 1;

/** A WORKER of Workers.c: APIC ID, CPU number, and a state that it sets itself. */
const ROW_WORDS = 3;
const STATE_WORD = 2;
const NEVER_WOKE = 0;

const CAUSES: Causes = {
  [STATUS.notReady]: 'the firmware says that they are busy',
  [STATUS.alreadyStarted]: 'one of them has not stopped since the last run',
};

export interface UefiWorkers extends Cpus {
  /** Lends the boot CPU to the engine's job, and wakes the workers if they need that. */
  work(budgetMs: number): void;
  /** Whether a CPU ignored the last stop, and so may still be sweeping. */
  hasStray(): boolean;
}

export function createUefiWorkers(
  firmware: Firmware,
  clock: Clock,
  topology: () => Topology,
): UefiWorkers {
  /** Held for as long as a worker may use it, or the collector would give its bytes away. */
  let table = new Uint32Array();
  let slices: Slices | undefined;
  let hasStray = false;

  const hasWoken = (_: ListedCpu, row: number): boolean =>
    table[row * ROW_WORDS + STATE_WORD] !== NEVER_WOKE;

  function waitUntil(isDone: () => boolean): boolean {
    const deadlineMs = clock.nowMs() + PATIENCE_SECONDS * 1000;
    while (!isDone()) {
      if (clock.nowMs() >= deadlineMs) return false;
      clock.idle(POLL_MS);
    }
    return true;
  }

  function stop(): void {
    slices = undefined;
    hasStray = !waitUntil(() => firmware.stopWorkers() >= 0);
  }

  /** Gives the cause of a failure. */
  function launch(workers: readonly ListedCpu[]): string | undefined {
    const rows = Uint32Array.from(workers.flatMap(({ apicId, id }) => [apicId, id, NEVER_WOKE]));
    const enlisted = firmware.enlistWorkers(new Uint8Array(rows.buffer));
    if (enlisted < 0) return causeOf(enlisted, CAUSES);
    table = rows;

    const started = firmware.startWorkers();
    if (started >= 0) return undefined;
    // The PI specification asks for this answer once the firmware is ready to boot.
    if (started !== STATUS.unsupported) return causeOf(started, CAUSES);
    const tried = trySlices(firmware, clock);
    if ('problem' in tried) return tried.problem;
    slices = tried;
    return undefined;
  }

  function wake(workers: readonly ListedCpu[]): { ready: ListedCpu[]; problem?: string } {
    if (workers.length === 0) return { ready: [] };
    // It may have come back since.
    if (hasStray) stop();
    const problem = launch(workers);
    if (problem) return { ready: [], problem };
    if (waitUntil(() => workers.every(hasWoken))) return { ready: [...workers] };
    return {
      ready: workers.filter(hasWoken),
      problem: `no answer within ${PATIENCE_SECONDS} seconds`,
    };
  }

  return {
    start(ids) {
      const { processors, bootCpu } = topology();
      const wanted = new Set(ids);
      const { ready, ...failure } = wake(
        processors.filter(({ id }) => id !== bootCpu && wanted.has(id)),
      );
      const running = new Set([bootCpu, ...ready.map(({ id }) => id)]);
      const started = ids.filter((id) => running.has(id));
      return { started, ...failure, ...(slices && { sliceMs: slices.sliceMs }) };
    },
    work: (budgetMs) => (slices ? slices.work(budgetMs) : firmware.engineWork(budgetMs)),
    stop,
    hasStray: () => hasStray,
  };
}
