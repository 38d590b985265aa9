import type { Replay, ReplayedRun } from '../../../../effects/replay/replayer.ts';
import { interruptionOf } from '../../../../machines/diagnosis/interruption.ts';
import { hexAddress } from '../../../../machines/memory/address.ts';
import { reportData } from '../../../report/data.ts';

export const replayJson = ({ runs, ...rest }: Replay) => ({ runs: runs.map(runJson), ...rest });

function runJson({ run, verdict, firstLine, lastLine }: ReplayedRun) {
  const interruption = interruptionOf(run);
  return {
    ...reportData(run, Infinity, Infinity, { verdict }),
    firstLine,
    lastLine,
    interruption: interruption && {
      ...interruption,
      segments: interruption.segments.map(({ cpu, start, end }) => ({
        cpu,
        start: hexAddress(start),
        end: hexAddress(end),
      })),
    },
  };
}
