/** The check that every CPU which answered its start also does work. */

import { PAGE_BYTES } from '../memory/address.ts';
import { slice } from '../memory/ranges.ts';
import { segmentsOf } from '../schedule/segments.ts';
import { assign } from '../schedule/shares.ts';
import { restricts } from '../settings/restrictions.ts';
import { command, fold, runOf, type Situation } from './define.ts';
import { addNotice } from './notices.ts';

export const multiprocessorActions = {
  checkCpus: command((context) => {
    const { memory, cpus } = runOf(context);
    const pages = slice(memory.claimed, [0, cpus.length * PAGE_BYTES]);
    const assignment = assign(pages, { mode: 'PARALLEL', cpus, oneCpu: false, testsBefore: 0 });
    return { type: 'cpus.check', segments: segmentsOf(pages, assignment) };
  }),
  /** Firmware that fails one CPU is not trusted with the others. */
  fallBackIfIdle: fold<'cpus.checked'>((draft, { idle }) => {
    if (idle.length === 0 || !draft.run) return;
    addNotice(draft, { kind: 'cpusIdle', cpus: idle });
    draft.run.cpus = [draft.system.bootCpu];
  }),
};

export const multiprocessorGuards = {
  checksCpus: ({ context }: Situation) =>
    !restricts(context.config, 'RESTRICT_MP') &&
    runOf(context).cpus.some((cpu) => cpu !== context.system.bootCpu),
};
