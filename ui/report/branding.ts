/** The owner's templates are markup on purpose, so they go into the page unescaped. */

import type { Content, Markup } from './markup.ts';

const LINE_END = /\r\n?|\n/;

/** One piece, however many lines it has, so that it costs the heap no more than its text. */
export const ownMarkup = (template: string): Markup => ({
  lines: [template.trim().split(LINE_END).join('\r\n')],
});

/** In CSS `\/` reads as a slash, and in HTML it cannot close the style element. */
export const ownStyle = (css?: string): Content =>
  css !== undefined && ownMarkup(css.replace(/<\/(?=style)/gi, '<\\/'));
