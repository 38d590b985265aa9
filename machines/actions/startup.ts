import { castDraft } from 'immer';
import { installedBytes } from '../hardware/inventory.ts';
import { limitsOf } from '../memory/claim.ts';
import { exitCodeOf, verdictOf } from '../results/verdict.ts';
import { restricts } from '../settings/restrictions.ts';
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

  loadConfig: command(({ inventory, history }) => ({
    type: 'config.load',
    hungOnCpus: history.unfinished?.oneCpu ?? false,
    identity: {
      board: inventory.smbios?.board.product,
      biosVersion: inventory.smbios?.bios.version,
      installedBytes: installedBytes(inventory) || inventory.offeredBytes,
    },
  })),
  noteBlacklist: fold<'blacklist.loaded'>((draft, { match }) => {
    if (match) addNotice(draft, { kind: 'blacklisted', flags: match.restrictions.join(', ') });
  }),
  applyConfig: fold<'config.loaded'>((draft, event) => {
    const { settings, ...source } = payloadOf(event);
    if (source.hungOnCpus) addNotice(draft, { kind: 'hungOnCpus' });
    draft.config = castDraft(source);
    draft.settings = castDraft({ ...DEFAULT_SETTINGS, ...settings });
  }),
  probeSystem: command(({ settings }) => ({
    type: 'system.probe',
    multiprocessor: !settings.DISABLEMP,
    armsTrigger: settings.TRIGGERONERR === 1,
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
  chooseToExit: decide(({ settings: { EXITMODE }, run }) => ({
    type: 'exit.requested',
    ...(EXITMODE === 2
      ? { how: 'return', status: exitCodeOf(run ? verdictOf(run) : 'N/A') }
      : { how: EXITMODE === 1 ? 'powerOff' : 'reboot' }),
  })),
  exit: command<'exit.requested'>((_, exit) => ({ type: 'exit', exit })),
};

export const startupGuards = {
  warnsOfBoard: ({ context }: Situation) => restricts(context.config, 'RESTRICT_STARTUP'),
  isAutomatic: ({ context }: Situation) => context.settings.AUTOMODE !== 0,
  skipsSplash: ({ context }: Situation) => context.settings.SKIPSPLASH === 1,
};
