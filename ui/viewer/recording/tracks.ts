import type { Moment } from '../../../effects/replay/replayer.ts';
import type { Run } from '../../../machines/run.ts';
import { segmentsOf } from '../../../machines/schedule/segments.ts';

export interface Period {
  readonly fromMs: number;
  toMs: number;
}

export interface Mark {
  readonly atMs: number;
  readonly cpu: number;
  readonly kind: 'error' | 'warning' | 'stall';
}

/** What the timeline draws, gathered event by event. */
export class Tracks {
  readonly passes: (Period & { readonly pass: number })[] = [];
  readonly tests: (Period & { readonly test: number; failed: boolean })[] = [];
  readonly steps: (Period & { readonly cpus: readonly number[] })[] = [];
  readonly marks: Mark[] = [];
  readonly temperatures = new Map<string, [atMs: number, celsius: number][]>();
  readonly #open = new Map<'pass' | 'test' | 'step', Period>();
  /** One list for all the steps of a test, so that drawing can tell them alike at a glance. */
  #testCpus: readonly number[] = [];

  add({ event, snapshot }: Moment): void {
    const { at } = event;
    const begun = { fromMs: at, toMs: at };
    for (const period of this.#open.values()) period.toMs = at;
    switch (event.type) {
      case 'pass.started':
        this.#begin('pass', this.passes, { ...begun, pass: event.pass });
        break;
      case 'test.started':
        this.#testCpus = event.shares.map(([cpu]) => cpu);
        this.#begin('test', this.tests, { ...begun, test: event.test, failed: false });
        break;
      case 'step.started':
        this.#begin('step', this.steps, { ...begun, cpus: this.#cpusOf(snapshot.context.run) });
        break;
      case 'step.finished':
        this.#open.delete('step');
        break;
      case 'test.finished': {
        const test = this.tests.at(-1);
        if (test?.test === event.test) test.failed = event.errorCount > 0;
        this.#open.delete('test');
        break;
      }
      case 'run.finished':
        this.#open.clear();
        break;
      case 'errors.found':
        this.#mark(
          at,
          event.held ? 'warning' : 'error',
          event.listed.map(({ cpu }) => cpu),
        );
        break;
      case 'ecc.found':
        for (const { cpu, error } of event.entries) {
          if (error) this.#mark(at, error.corrected ? 'warning' : 'error', [cpu]);
        }
        break;
      case 'step.stalled':
        this.#mark(at, 'stall', event.cpus);
        break;
      case 'temperatures.read':
        for (const { sensor, celsius } of event.readings) {
          if (!this.temperatures.has(sensor)) this.temperatures.set(sensor, []);
          this.temperatures.get(sensor)?.push([at, celsius]);
        }
    }
    const test = this.tests.at(-1);
    if (test && this.#open.has('test')) {
      test.failed ||= (snapshot.context.run?.test?.errorCount ?? 0) > 0;
    }
  }

  #begin<Item extends Period>(name: 'pass' | 'test' | 'step', list: Item[], item: Item): void {
    list.push(item);
    this.#open.set(name, item);
  }

  #mark(atMs: number, kind: Mark['kind'], cpus: readonly number[]): void {
    for (const cpu of new Set(cpus)) this.marks.push({ atMs, cpu, kind });
  }

  #cpusOf(run?: Run): readonly number[] {
    if (!run?.test?.serial) return this.#testCpus;
    return segmentsOf(run.memory.claimed, run.test, run.step?.window).map(({ cpu }) => cpu);
  }
}
