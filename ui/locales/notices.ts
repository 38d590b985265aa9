import type { Notice } from '../../machines/notices.ts';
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
