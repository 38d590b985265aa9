import type { NamedFile } from '../../effects/saving/save-report.ts';
import type { Context } from '../../machines/context.ts';
import { dumpLines } from '../../machines/spd/dump-text.ts';
import { localeOf } from '../locales/languages.ts';
import { spdGroup } from '../screens/menu/module-facts.ts';
import { factsFile } from './system-summary.ts';

/** One text file for each SPD, which `rowcall spd` reads again. */
export const spdFiles = (context: Context): NamedFile[] =>
  context.spd.dumps.map((spd) =>
    factsFile(
      context,
      `SPD-DIMM${spd.slot}`,
      [spdGroup(localeOf(context.settings.LANG), spd)],
      ['', ...dumpLines(spd)],
    ),
  );
