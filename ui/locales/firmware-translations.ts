/** Stands in for translations.ts in the boot file, so that an unused language costs no heap. */

import { readWording } from '../../effects/uefi/wording.ts';
import type * as bundled from './translations.ts';

export const translatedTexts: typeof bundled.translatedTexts = (language) =>
  JSON.parse(readWording(language));
