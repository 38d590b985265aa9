import type { Clock, Cpus } from '../platform.ts';
import type { Firmware } from './firmware.ts';
import { type Causes, causeOf, STATUS } from './status.ts';
import type { Processor, Topology } from './topology.ts';

/** For a start, and for a stop. */
const PATIENCE_SECONDS = 5;
const POLL_MS = 1;

/** A WORKER of Workers.c: APIC ID, CPU number, and the flag that it raises once it is ready. */
const ROW_WORDS = 3;
const READY_WORD = 2;

const CAUSES: Causes = {
  [STATUS.unsupported]: 'the firmware cannot run them in the background',
  [STATUS.notReady]: 'the firmware says that they are busy',
  [STATUS.alreadyStarted]: 'one of them has not stopped since the last run',
};

export function createUefiWorkers(
  firmware: Firmware,
  clock: Clock,
  topology: () => Topology,
): Cpus & { hasStray(): boolean } {
  /** Held for as long as a worker may use it, or the collector would give its bytes away. */
  let table = new Uint32Array();
  let hasStray = false;

  const isReady = (_: Processor, row: number): boolean => table[row * ROW_WORDS + READY_WORD] === 1;

  function waitUntil(isDone: () => boolean): boolean {
    const deadlineMs = clock.nowMs() + PATIENCE_SECONDS * 1000;
    while (!isDone()) {
      if (clock.nowMs() >= deadlineMs) return false;
      clock.idle(POLL_MS);
    }
    return true;
  }

  function stop(): void {
    hasStray = !waitUntil(() => firmware.stopWorkers() >= 0);
  }

  function wake(workers: readonly Processor[]): { ready: Processor[]; problem?: string } {
    if (workers.length === 0) return { ready: [] };
    // It may have come back since.
    if (hasStray) stop();
    const rows = Uint32Array.from(workers.flatMap(({ apicId, id }) => [apicId, id, 0]));
    const result = firmware.startWorkers(new Uint8Array(rows.buffer));
    if (result < 0) return { ready: [], problem: causeOf(result, CAUSES) };
    table = rows;

    waitUntil(() => workers.every(isReady));
    const ready = workers.filter(isReady);
    if (ready.length === workers.length) return { ready };
    return { ready, problem: `no answer within ${PATIENCE_SECONDS} seconds` };
  }

  return {
    start(ids) {
      const { processors, bootCpu } = topology();
      const wanted = new Set(ids);
      const { ready, ...failure } = wake(
        processors.filter(({ id }) => id !== bootCpu && wanted.has(id)),
      );
      const running = new Set([bootCpu, ...ready.map(({ id }) => id)]);
      return { started: ids.filter((id) => running.has(id)), ...failure };
    },
    stop,
    /** Whether a CPU ignored the last stop, and so may still be sweeping. */
    hasStray: () => hasStray,
  };
}
