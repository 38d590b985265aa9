/** HTML that is safe by construction: a string is always text, and only `element` and branding.ts make markup. */

import type { LazyList } from './lazy-list.ts';

export interface Markup {
  readonly lines: readonly (string | LazyList<string>)[];
}

/** False and null leave nothing, so that a part can depend on a condition. */
export type Content = Markup | string | number | false | null;

/** An ampersand before a space starts no entity, and scripts expect it bare in test names. */
const SPECIAL = /[<>"]|&(?! )/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '&': '&amp;',
};

/** Controls, and the marks that reorder the text around them. */
const UNPRINTABLE = /[^ -~\u00A0-\u2027\u202F-\u2065\u206A-\uFFFD]/g;

/** Their children each get a line. An only child stays beside the tags, where scripts expect it. */
const CONTAINERS = new Set(['html', 'head', 'body', 'div', 'table', 'tr', 'ul', 'style']);

function escapeText(text: string | number): string {
  return String(text)
    .replace(UNPRINTABLE, '\uFFFD')
    .replace(SPECIAL, (character) => ENTITIES[character] ?? '');
}

export function element(
  tag: string,
  attributes: Readonly<Record<string, string | undefined>>,
  ...contents: Content[]
): Markup {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeText(value)}"`,
  );
  const inner = contents.flatMap((content): Markup['lines'] => {
    if (content === false || content === null) return [];
    return typeof content === 'object' ? content.lines : [escapeText(content)];
  });
  const lines = [`<${tag}${written.join('')}>`, ...inner, `</${tag}>`];
  const isBlock = CONTAINERS.has(tag) && (inner.length > 1 || typeof inner[0] === 'object');
  return { lines: isBlock ? lines : [lines.join('')] };
}

export const cell = (style: string | undefined, content: Content, width?: string): Markup =>
  element('td', { width, class: style }, content);

export const table = (...rows: Content[]): Markup => element('table', {}, ...rows);

/** A label and its value. */
export const field = (
  label: string,
  value: string | number,
  styles: { readonly label?: string; readonly value?: string } = {
    label: 'value',
    value: 'altvalue',
  },
): Markup => element('tr', {}, cell(styles.label, label, '35%'), cell(styles.value, value, '65%'));

export const subfield = (label: string, value: string | number): Markup =>
  field(label, value, { label: 'subvalue', value: 'altvalue' });

export const section = (heading: string, style: string, ...contents: Content[]): Markup[] => [
  element('h2', {}, heading),
  element('div', { class: style }, ...contents),
];
