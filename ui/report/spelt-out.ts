import { escapeUnit } from '../../effects/log/line.ts';

/** Control characters, line separators, and the marks that reorder the text around them. */
const UNSAFE_CHARACTERS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** With an escape for whatever a terminal or a page would obey, line breaks included. */
export const speltOut = (text: string): string => text.replace(UNSAFE_CHARACTERS, escapeUnit);
