import type { Notice } from '../../machines/notices.ts';
import type { ConfigProblem } from '../../machines/settings/settings.ts';
import { describeSpdNotice, isSpdNotice } from '../../machines/spd/notices.ts';
import { formatList } from './format.ts';
import { fill, type Locale } from './locale.ts';

export const formatNotice = (locale: Locale, notice: Notice): string =>
  isSpdNotice(notice)
    ? describeSpdNotice(notice, locale.modules)
    : fill(locale.notices[notice.kind], {
        ...notice,
        cpus: 'cpus' in notice ? formatList(locale, notice.cpus) : '',
      });

export function formatConfigProblem({ report }: Locale, problem: ConfigProblem): string {
  const { line, message, file } = problem;
  const text = fill(line === 0 ? report.configFile : report.configLine, { line, message });
  return file === undefined ? text : `${text} (${file})`;
}
