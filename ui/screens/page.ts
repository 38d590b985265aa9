import type { Locale } from '../locales/locale.ts';
import type { Row } from './frame.ts';

/** The room inside the margins, and the language. It stays the same object while they do. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly locale: Locale;
}

/** What a screen puts between the header and the bottom edge. */
export interface Content {
  readonly body: (height: number) => readonly Row[];
  /** The keys that work now. */
  readonly footer: readonly Row[];
}
