import { SETTINGS_TABLE } from './table.ts';

export type SettingName = keyof typeof SETTINGS_TABLE;

/** Keyed as in `mt86.cfg`. Every value survives JSON, so settings can travel in an event. */
export type Settings = { readonly [Name in SettingName]: (typeof SETTINGS_TABLE)[Name]['default'] };

export type SettingValue = Settings[SettingName];

export interface ConfigProblem {
  /** Counted from 1. Line 0 stands for the file as a whole. */
  line: number;
  message: string;
  /** Absent for the config that is in use. */
  file?: string;
  /** Worth a mention, though the file is sound and the verdict cannot depend on it. */
  harmless?: true;
}

export const SETTING_NAMES = Object.keys(SETTINGS_TABLE) as readonly SettingName[];

export const DEFAULT_SETTINGS = Object.fromEntries(
  SETTING_NAMES.map((name) => [name, SETTINGS_TABLE[name].default]),
) as Settings;

export const isSettingName = (name: string): name is SettingName =>
  Object.hasOwn(SETTINGS_TABLE, name);

/** Those that differ from their defaults. */
export const changedSettings = (settings: Settings): Partial<Settings> =>
  Object.fromEntries(
    SETTING_NAMES.filter(
      (name) => JSON.stringify(settings[name]) !== JSON.stringify(DEFAULT_SETTINGS[name]),
    ).map((name) => [name, settings[name]]),
  );
