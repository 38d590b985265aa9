import { CONFIG_NAME } from '../../../effects/config/load.ts';
import type { ConfigSource } from '../../../machines/events.ts';
import type { Notice } from '../../../machines/notices.ts';
import { fill } from '../../locales/locale.ts';
import { formatNotice } from '../../locales/notices.ts';
import type { Row } from '../frame.ts';
import { memoise } from '../layout/memoise.ts';
import { space, text } from '../layout/spans.ts';
import type { Section } from '../layout/stack.ts';
import { wrap } from '../layout/wrap.ts';
import type { Page } from '../page.ts';

const LEAST_ROWS = 4;
const MARK = text('! ', 'warning');

/** Notices, newest first, and then the config's problems. It counts those that do not fit. */
export const problemsSection = memoise(
  ({ width, height, locale }: Page, config: ConfigSource, notices: readonly Notice[]): Section => {
    const { configLine, configFile, hidden } = locale.notices;
    const marked = (message: string): Row[] =>
      wrap(message, width - MARK.width, 'warning').map((row, index) => [
        index === 0 ? MARK : space(MARK.width),
        ...row,
      ]);
    const file = config.file ?? CONFIG_NAME;
    const entries = [
      ...notices.toReversed().map((notice) => formatNotice(locale, notice)),
      ...config.problems
        .slice(0, height)
        .map(({ line, message, file: own = file }) =>
          fill(line > 0 ? configLine : configFile, { file: own, line, message }),
        ),
    ].map(marked);
    const rows = entries.flat();

    const draw = memoise((room: number): Row[] => {
      if (rows.length <= room) return rows;
      const shown: Row[] = [];
      let count = notices.length + config.problems.length;
      for (const entry of entries) {
        if (shown.length > 0 && shown.length + entry.length >= room) break;
        shown.push(...entry);
        count--;
      }
      if (count === 0 || room === 1) return shown.slice(0, room);
      return [...shown.slice(0, room - 1), ...marked(fill(hidden, { count }))].slice(0, room);
    });
    return { leastRows: Math.min(LEAST_ROWS, rows.length), mostRows: rows.length, draw };
  },
);
