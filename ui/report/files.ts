import type { NamedFile } from '../../effects/saving/save-report.ts';
import { fileStampOf } from '../../machines/calendar.ts';
import { diagnose } from '../../machines/diagnosis/diagnose.ts';
import type { Verdict } from '../../machines/results/verdict.ts';
import type { Run } from '../../machines/run.ts';
import { reportData } from './data.ts';
import { encodeJson, encodePage } from './encoding.ts';
import { reportPage } from './page.ts';
import { prefixOf } from './prefix.ts';

/**
 * The same run always gives the same bytes, so a replay can check them against the log. They are
 * made at each reading, since the firmware's heap cannot hold two long reports at once.
 */
export function reportFiles(run: Run, verdict?: Verdict): NamedFile[] {
  const limits = { errors: run.settings.REPORTNUMERRS, warnings: run.settings.REPORTNUMWARN };
  const findings = diagnose(run);
  const data = reportData(run, limits.errors, limits.warnings, { verdict, findings });
  const stem = `${prefixOf(run)}MemTest86-Report-${fileStampOf(data.startTime)}`;
  return [
    {
      name: `${stem}.html`,
      get bytes() {
        return encodePage(reportPage(run, data, findings, limits));
      },
    },
    {
      name: `${stem}.json`,
      get bytes() {
        return encodeJson(data);
      },
    },
  ];
}
