import type { Input } from '../../machines/events.ts';
import { ONE_CPU } from '../../machines/history/resumption.ts';
import type { Identity } from '../../machines/settings/restrictions.ts';
import {
  changedSettings,
  DEFAULT_SETTINGS,
  type Settings,
} from '../../machines/settings/settings.ts';
import type { Handlers } from '../loop/handlers.ts';
import type { Files } from '../platform.ts';
import { outcomeOfSaving } from '../saving/save-file.ts';
import type { Blacklist } from './blacklist.ts';
import { CONFIG_NAME, loadConfig } from './load.ts';
import { saveConfig } from './save.ts';

function blacklistEvent(
  { listed, entryCount, restrictions }: Blacklist,
  { board = '', biosVersion = '' }: Identity,
): Input {
  const match = restrictions.length > 0 && { match: { board, biosVersion, restrictions } };
  return { type: 'blacklist.loaded', listed, entryCount, ...match };
}

export function createConfigHandlers(
  files: Files,
  overrides?: Partial<Settings>,
): Pick<Handlers, 'config.load' | 'config.save'> {
  /** A save writes only what differs from these, so one board's limits never reach the next. */
  let stored = DEFAULT_SETTINGS;
  return {
    'config.load': ({ identity, hungOnCpus }) => {
      const { settings, blacklist, ...source } = loadConfig(files, identity, overrides);
      stored = settings;
      const loaded: Input = {
        type: 'config.loaded',
        ...source,
        settings: changedSettings({ ...settings, ...(hungOnCpus && ONE_CPU), ...overrides }),
        ...(blacklist?.restrictions.length && { restrictions: blacklist.restrictions }),
        ...(hungOnCpus && { hungOnCpus }),
      };
      return blacklist ? [blacklistEvent(blacklist, identity), loaded] : [loaded];
    },
    'config.save': ({ file, choices }) => [
      outcomeOfSaving(() => {
        const settings = { ...stored, ...choices };
        saveConfig(files, file ?? CONFIG_NAME, settings, stored);
        stored = settings;
        return file ?? CONFIG_NAME;
      }),
    ],
  };
}
