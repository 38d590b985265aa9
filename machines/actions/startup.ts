import { castDraft } from 'immer';
import { limitsOf } from '../memory/claim.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { command, decide, fold, payloadOf, type Situation } from './define.ts';
import { addNotice } from './notices.ts';

export const SPLASH_MS = 10_000;

export const startupActions = {
  noteTime: fold(() => {}),
  noteBoot: fold<'boot.started'>((draft, event) => {
    draft.boot = payloadOf(event);
    if (event.wallSeconds === null) addNotice(draft, { kind: 'noClock' });
  }),
  noteLogFailure: fold<'log.failed'>((draft, { cause }) => {
    addNotice(draft, { kind: 'logFailed', cause });
  }),

  loadConfig: command(() => ({ type: 'config.load' })),
  applyConfig: fold<'config.loaded'>((draft, { file, problems, settings }) => {
    draft.config = castDraft({ file, problems });
    draft.settings = castDraft({ ...DEFAULT_SETTINGS, ...settings });
  }),
  probeSystem: command(({ settings }) => ({
    type: 'system.probe',
    multiprocessor: !settings.DISABLEMP,
    limits: limitsOf(settings),
  })),
  noteSystem: fold<'system.probed'>((draft, { system }) => {
    draft.system = castDraft(system);
    if (system.addresses === 'virtual') addNotice(draft, { kind: 'virtualAddresses' });
  }),

  noteSplash: fold((draft, { at }) => {
    draft.splashEndsAtMs = at + SPLASH_MS;
  }),
  startCountdown: command(() => ({ type: 'timer.start', timer: 'splash', durationMs: SPLASH_MS })),
  cancelCountdown: command(() => ({ type: 'timer.cancel', timer: 'splash' })),

  chooseToRun: decide(() => ({ type: 'run.started' })),
  chooseToExit: decide(({ settings }) => ({
    type: 'exit.requested',
    how: settings.EXITMODE === 1 ? 'powerOff' : 'reboot',
  })),
  exit: command<'exit.requested'>((_, { how }) => ({ type: 'exit', how })),
};

export const startupGuards = {
  isAutomatic: ({ context }: Situation) => context.settings.AUTOMODE !== 0,
  skipsSplash: ({ context }: Situation) => context.settings.SKIPSPLASH === 1,
};
