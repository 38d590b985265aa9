import type { FileProblem } from '../benchmark/result.ts';
import type { Region } from '../memory/regions.ts';
import type { SettingName } from '../settings/settings.ts';
import type { PageName } from './pages.ts';

/** The answer to what the person last did. It goes with the next key. */
export type Reply =
  | { readonly kind: 'saved'; readonly name: string }
  | { readonly kind: 'notSaved' | 'failed'; readonly cause: string }
  | { readonly kind: FileProblem; readonly name: string; readonly cause?: string }
  | { readonly kind: 'cancelled' | 'noResults' | 'noneChosen' | 'graphIsFull' }
  | { readonly kind: Refusal };

export type Refusal = 'badValue' | 'noMemory' | 'noSuchCpu' | 'lastTest';

export interface Entry {
  readonly setting: SettingName;
  /** Empty at first. */
  readonly text: string;
}

/** Where the person is: in the main menu, in the dialog over a run, or in its list of errors. */
export interface Menu {
  readonly page: PageName;
  readonly item?: string;
  /** Leaves turned, either way. Only a screen knows how many there are, so it counts round. */
  readonly leaf: number;
  readonly entry?: Entry;
  readonly reply?: Reply;
  /** The memory map as it was when the menu opened. */
  readonly regions: readonly Region[];
}

export const INITIAL_MENU: Menu = { page: 'main', item: 'start', leaf: 0, regions: [] };
