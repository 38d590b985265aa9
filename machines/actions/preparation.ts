import { castDraft, current } from 'immer';
import { claimFor } from '../memory/claim.ts';
import { newRun, resumedRun } from '../run.ts';
import { selectCpus } from '../schedule/cpu-selection.ts';
import { planRun } from '../schedule/run-plan.ts';
import { segmentsOf } from '../schedule/segments.ts';
import { assign } from '../schedule/shares.ts';
import { command, decide, fold, foldRun, payloadOf, runOf, type Situation } from './define.ts';
import { addNotice, dropNotices } from './notices.ts';

/** The next run of the same boot starts without these. */
const NOTICES_OF_ONE_RUN = [
  ...(['diedPreparing', 'diedTesting', 'reportFailed'] as const),
  ...(['cpusMissing', 'cpusFailed', 'cpusIdle'] as const),
  ...(['gateInvalid', 'gateFailed', 'gateUnreadable'] as const),
  ...(['overheated', 'stillHot', 'runsAtLimit'] as const),
];

export const preparationActions = {
  beginRun: fold<'run.started'>((draft, { at, resumes }) => {
    if (draft.run) dropNotices(draft, ...NOTICES_OF_ONE_RUN);
    draft.skipsSummary = false;
    Object.assign(draft.settings, resumes?.settings);
    Object.assign(draft.choices, resumes?.settings);
    const run = newRun(current(draft), at);
    draft.run = castDraft(resumes ? resumedRun(run, resumes) : run);
    if (draft.fence?.fenced.length) addNotice(draft, { kind: 'fenced' });
  }),

  mapMemory: command(() => ({ type: 'memory.map' })),
  noteMap: foldRun<'memory.mapped'>((run, { regions, reserveBytes }) => {
    run.memory.regions = castDraft(regions);
    run.memory.reserveBytes = reserveBytes;
  }),
  chooseMemory: decide((context) => {
    const { memory, settings } = runOf(context);
    return { type: 'memory.requested', ...claimFor(settings, memory.regions, memory.reserveBytes) };
  }),
  noteGaps: foldRun<'memory.requested'>((run, { gaps }) => {
    run.memory.gaps = gaps;
  }),
  claimMemory: command<'memory.requested'>((_, { ranges }) => ({ type: 'memory.claim', ranges })),
  noteClaim: foldRun<'memory.claimed'>((run, { ranges, refusedBytes }) => {
    run.memory.claimed = castDraft(ranges);
    if (refusedBytes > 0) run.memory.gaps.refused = refusedBytes;
  }),

  chooseCpus: decide((context) => {
    const { config, system, settings } = runOf(context);
    // Any other CPU would have to be started, which is what hung the last boot.
    const CPUNUM = settings.CPUNUM ?? (config.hungOnCpus ? system.bootCpu : null);
    return { type: 'cpus.requested', ...selectCpus(system, { ...settings, CPUNUM }) };
  }),
  noteWantedCpus: fold<'cpus.requested'>((draft, { cpus, notices }) => {
    if (draft.run) draft.run.cpus = [...cpus];
    for (const notice of notices) addNotice(draft, notice);
  }),
  startCpus: command<'cpus.requested'>((_, { cpus }) => ({ type: 'cpus.start', cpus })),
  noteStartedCpus: fold<'cpus.started'>((draft, { cpus, problem }, before) => {
    const started = new Set(cpus);
    const failed = runOf(before).cpus.filter((cpu) => !started.has(cpu));
    if (failed.length > 0) {
      addNotice(draft, { kind: 'cpusFailed', cpus: failed, cause: problem ?? 'no answer' });
    }
    if (draft.run) draft.run.cpus = cpus.length > 0 ? [...cpus] : [before.system.bootCpu];
  }),

  timeVariants: command((context) => {
    const { memory, settings, system, cpus } = runOf(context);
    const rules = { mode: settings.CPUSEL, cpus, oneCpu: false, testsBefore: 0 };
    const assignment = assign(memory.claimed, { ...rules, nodes: system.nodes });
    const segments = segmentsOf(memory.claimed, assignment);
    const ground = { segments, serial: assignment.serial, uncached: settings.MEMCACHE === 0 };
    return { type: 'variants.time', instructionSets: system.instructionSets, ground };
  }),
  noteVariantSpeeds: foldRun<'variants.timed'>((run, { speeds }) => {
    run.variantSpeeds = [...speeds];
  }),

  choosePlan: decide((context) => ({ type: 'run.planned', ...planRun(runOf(context)) })),
  notePlan: foldRun<'run.planned'>((run, event) => {
    run.plan = castDraft(payloadOf(event));
    run.cpus = [...event.cpus];
  }),

  /** A CPU that stalled may wake and write again, so its memory is never given back. */
  releaseHardware: command((context) => {
    const { memory, stopCause } = runOf(context);
    return { type: 'hardware.release', ranges: stopCause === 'stalled' ? [] : memory.claimed };
  }),
};

export const preparationGuards = {
  hasSeveralInstructionSets: ({ context }: Situation) => context.system.instructionSets.length > 1,
  claimedNothing: ({ event }: Situation) =>
    event.type === 'memory.claimed' && event.ranges.length === 0,
};
