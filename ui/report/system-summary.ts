import type { NamedFile } from '../../effects/saving/save-report.ts';
import { encodeUtf8 } from '../../effects/text/encode.ts';
import { dateTimeAt, fileStampOf } from '../../machines/calendar.ts';
import type { Context } from '../../machines/context.ts';
import { localeOf } from '../locales/languages.ts';
import { fill } from '../locales/locale.ts';
import { printable } from '../screens/layout/measure.ts';
import type { FactGroup } from '../screens/menu/fact-group.ts';
import { systemFacts } from '../screens/menu/system-facts.ts';

export function factsFile(
  context: Context,
  subject: string,
  groups: readonly FactGroup[],
  appendix: readonly string[] = [],
): NamedFile {
  const locale = localeOf(context.settings.LANG);
  const dateTime = dateTimeAt(context.boot, context.nowMs);
  const lines = [
    `${fill(locale.product.title, { version: context.boot.version })}, ${dateTime}`,
    ...groups.flatMap(({ heading, facts }) => [
      '',
      heading,
      ...facts.map(([label, value]) => `  ${label}: ${value}`),
    ]),
    ...appendix,
  ];
  return {
    name: `Rowcall-${subject}-${fileStampOf(dateTime)}.txt`,
    bytes: encodeUtf8(lines.map((line) => `${printable(line)}\r\n`).join('')),
  };
}

/** The system information as a text file. */
export const summaryFile = (context: Context): NamedFile =>
  factsFile(context, 'System', systemFacts(localeOf(context.settings.LANG), context));
