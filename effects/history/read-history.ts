import { type History, NO_HISTORY } from '../../machines/history/checkpoint.ts';
import { KIB, MIB } from '../../machines/memory/address.ts';
import { LOG_NAME } from '../log/writer.ts';
import type { Files } from '../platform.ts';
import { fromCodeUnits } from '../text/decode.ts';
import { checkpointTag, parseCheckpoint } from './checkpoint-line.ts';

/** How far back a machine looks for itself on a stick that others have used since. */
const TAIL_BYTES = 16 * MIB;
const PIECE_BYTES = 128 * KIB;
/** The pieces overlap by more than the longest checkpoint. */
const OVERLAP_BYTES = 32 * KIB;

function latestIn(text: string, machine: string): History | undefined {
  const tag = checkpointTag(machine);
  for (let start = text.lastIndexOf(tag); start > 0; start = text.lastIndexOf(tag, start - 1)) {
    const [rest = ''] = text.slice(start + tag.length, start + OVERLAP_BYTES).split(/[\r\n]/, 1);
    const history = parseCheckpoint(machine, rest);
    if (history) return history;
  }
  return undefined;
}

/** This machine's latest intact checkpoint. */
export function readHistory(files: Files, machine: string): History {
  try {
    const sizeBytes = files.size(LOG_NAME) ?? 0;
    for (let end = sizeBytes; end > Math.max(0, sizeBytes - TAIL_BYTES); end -= PIECE_BYTES) {
      const start = Math.max(0, end - PIECE_BYTES);
      const bytes = files.read(LOG_NAME, start, end - start + OVERLAP_BYTES);
      const history = latestIn(fromCodeUnits(bytes), machine);
      if (history) return history;
    }
  } catch {
    // Writing the log reports a failing disk.
  }
  return NO_HISTORY;
}
