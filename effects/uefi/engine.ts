import type { Findings } from '../../machines/results/mismatch.ts';
import type { Engine } from '../engine/engine.ts';
import { createNativeEngine } from '../engine/native-engine.ts';
import type { Firmware } from './firmware.ts';
import { orThrow } from './status.ts';
import type { Topology } from './topology.ts';

export interface UefiEngine {
  readonly engine: Engine;
  /**
   * Moves the engine, which starts out with room for one CPU, into tested pages with room for all.
   * Returns what the tests of Rowcall's own pages have found, these included.
   */
  moveIn(topology: Topology): Findings;
}

export function createUefiEngine(firmware: Firmware, work: Engine['work']): UefiEngine {
  let report = new Uint8Array(firmware.engineReportBytes());
  const engine = createNativeEngine({
    start: (job) => firmware.engineStart(job) === 1,
    work: (budgetMs) => work(Math.max(0, budgetMs)),
    poll: () => report.subarray(0, firmware.enginePoll(report)),
    stopListing: () => firmware.engineStopListing(),
    abort: () => firmware.engineAbort(),
  });

  function moveIn({ processors, bootCpu }: Topology): Findings {
    const cpuCount = Math.max(...processors.map(({ id }) => id)) + 1;
    const storage = orThrow(firmware.allocateOwnPages(firmware.engineStorageBytes(cpuCount)));
    const { findings } = engine.poll();
    firmware.engineInit(storage, cpuCount, bootCpu);
    report = new Uint8Array(firmware.engineReportBytes());
    return findings;
  }

  return { engine, moveIn };
}
