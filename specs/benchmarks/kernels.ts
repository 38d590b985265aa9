import { readFileSync } from 'node:fs';
import { openChannel } from '../../effects/linux/channel.ts';
import { createLinuxClock } from '../../effects/linux/clock.ts';
import { ask, runnerOn } from '../../effects/linux/runner.ts';
import { timeVariants } from '../../effects/loop/variant-timer.ts';
import type { Variant } from '../../machines/hardware/system.ts';
import type { Sweep } from '../../machines/plans/sweep.ts';
import { segmentsOf } from '../../machines/schedule/segments.ts';
import { assign } from '../../machines/schedule/shares.ts';
import { chooseVariant } from '../../machines/schedule/variant.ts';
import { buildRunnerWithLoops, encodeLoop, type Loop } from './loops.ts';

const LONGEST_JOB_MS = 600_000;
const TICKS_PER_SECOND = 100;

function cpuSecondsOf(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1]?.split(' ') ?? [];
  return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
}

/** The engine with nothing around it, and the C loops, on the same memory. It refuses to hammer. */
export async function startKernels(sizeBytes: number, allCpus: readonly number[]) {
  const channel = openChannel(await buildRunnerWithLoops());
  const runner = runnerOn(channel, { sizeBytes, highestCpu: Math.max(...allCpus) });
  const { engine, memory, instructionSets, pid } = runner;
  for (const cpu of allCpus) {
    const problem = runner.addWorker(cpu);
    if (problem) throw new Error(`No thread runs on CPU ${cpu}: ${problem}`);
  }
  const setupSeconds = cpuSecondsOf(pid);
  let offeredSeconds = 0;

  function groundOf(cpus: readonly number[]) {
    const assignment = assign([memory], { mode: 'PARALLEL', cpus, oneCpu: false, testsBefore: 0 });
    return { segments: segmentsOf([memory], assignment), serial: false, uncached: false };
  }

  function secondsFor(cpus: readonly number[], work: () => void): number {
    const startMs = performance.now();
    work();
    const seconds = (performance.now() - startMs) / 1000;
    offeredSeconds += seconds * cpus.length;
    return seconds;
  }

  /** In seconds, with the flush of the caches that ends each sweep. */
  function time(sweeps: readonly Sweep[], cpus: readonly number[], variant: Variant): number {
    const seconds = secondsFor(cpus, () => {
      engine.start({ ...groundOf(cpus), sweeps, variant, firstSweep: 0, wordBytes: 8 });
      engine.work(LONGEST_JOB_MS);
    });
    const { finished, findings } = engine.poll();
    if (!finished || findings.listed.length > 0) {
      throw new Error(`These sweeps hung or found errors: ${JSON.stringify(sweeps)}`);
    }
    return seconds;
  }

  return {
    instructionSets,
    time,
    prepare: (sweeps: readonly Sweep[], variant: Variant) => void time(sweeps, allCpus, variant),
    timeLoop: (loop: Loop, cpus: readonly number[]) =>
      secondsFor(cpus, () => ask(channel, 'start', [], encodeLoop(loop, groundOf(cpus).segments))),
    /** As a run does at its start. */
    choose(cpus: readonly number[]): Variant {
      const platform = { engine, clock: createLinuxClock() };
      const errand = timeVariants(platform, instructionSets, groundOf(cpus));
      let turn = errand.next();
      while (!turn.done) turn = errand.next();
      const timed = turn.value;
      if (timed.type === 'step.stalled') throw new Error(`CPU ${timed.cpus} hangs`);
      return chooseVariant(instructionSets, timed.speeds);
    },
    /** How much of their CPUs' time the sweeps have had. Other programs took the rest. */
    cpuShare: () => Math.min(1, (cpuSecondsOf(pid) - setupSeconds) / offeredSeconds),
    close: runner.close,
  };
}

export type Kernels = Awaited<ReturnType<typeof startKernels>>;
