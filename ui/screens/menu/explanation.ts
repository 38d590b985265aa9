import type { Context } from '../../../machines/context.ts';
import { claimFor } from '../../../machines/memory/claim.ts';
import { totalBytes } from '../../../machines/memory/ranges.ts';
import type { Entry } from '../../../machines/menu/state.ts';
import { selectCpus } from '../../../machines/schedule/cpu-selection.ts';
import { SETTINGS_TABLE } from '../../../machines/settings/table.ts';
import { formatList, formatSize } from '../../locales/format.ts';
import { fill, type Locale } from '../../locales/locale.ts';
import { savedResultNotes } from '../benchmark/items.ts';
import type { Row } from '../frame.ts';
import { phrase, truncated } from '../layout/spans.ts';
import { BLANK } from '../layout/stack.ts';
import { wrap } from '../layout/wrap.ts';
import { helpOf } from './items.ts';

function formatOf({ menu: { formats } }: Locale, { setting }: Entry): string {
  const { type } = SETTINGS_TABLE[setting];
  const format =
    type.kind === 'bytes' || type.kind === 'list' ? formats[type.kind] : formats.integer;
  const bounds = 'lowest' in type ? { lowest: type.lowest, highest: type.highest } : undefined;
  return `${fill(format, bounds ?? {})} ${formats.empty}`;
}

/** What a run would do with the settings as they are. */
function planRows(
  locale: Locale,
  { settings, system, config, menu }: Context,
  width: number,
): Row[] {
  const words = locale.menu.plan;
  const size = formatSize(locale, totalBytes(claimFor(settings, menu.regions).ranges));
  const used = selectCpus(system, settings).cpus.length;
  const file = truncated(config.file ?? words.noConfig, Math.floor(width / 2)).text;
  const rows = {
    tests: [
      phrase(words.tests, { count: settings.TSTLIST.length }),
      phrase(words.passes, { count: settings.NUMPASS }),
    ],
    addresses: [phrase(words.memory, { size })],
    cpus: [phrase(words.cpus, { used, present: system.cpus.length })],
    settings: [phrase(words.config, { file })],
  };
  if (menu.item === 'start') return Object.values(rows).flat();
  const subject = menu.page === 'main' ? menu.item : menu.page === 'tests' ? '' : menu.page;
  return Object.entries(rows).find(([name]) => name === subject)?.[1] ?? [];
}

export function replyRows(
  locale: Locale,
  { menu: { reply }, system }: Context,
  width: number,
): Row[] {
  if (!reply) return [];
  const cpus = formatList(
    locale,
    system.cpus.map(([id]) => id),
  );
  const sentence = fill(locale.menu.replies[reply.kind], { ...reply, cpus });
  return wrap(sentence, width, reply.kind === 'saved' ? 'good' : 'bad');
}

/** What stands beside the items: the answer to the last key, and what the selected one does. */
export function explanation(locale: Locale, context: Context, width: number): Row[] {
  const { entry, item = '' } = context.menu;
  const help = entry ? formatOf(locale, entry) : helpOf(locale, item);
  return [
    replyRows(locale, context, width),
    help === undefined ? [] : wrap(help, width),
    savedResultNotes(locale, context).flatMap((note) => wrap(note, width, 'dim')),
    entry ? [] : planRows(locale, context, width),
  ]
    .filter((rows) => rows.length > 0)
    .flatMap((rows, index) => (index > 0 ? [BLANK, ...rows] : rows));
}
