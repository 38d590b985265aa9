import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { LARGEST_PIECE_BYTES, pieceName } from '../network/uploads.ts';
import type { Boot } from './boot.ts';
import { readUpload } from './upload-file.ts';

/** Anyone can upload a piece with the number 999,999,999. */
const LONGEST_GAP = 1000;

/** A boot's log. A gap ends its line, so that it costs no line of the next piece. */
export async function* logPieces(folder: string, { id, lastPiece }: Boot): AsyncGenerator<Buffer> {
  let gap = 0;
  let isInLine = false;
  for (let piece = 1; piece <= lastPiece && gap < LONGEST_GAP; piece++) {
    const bytes = readUpload(join(folder, pieceName(id, piece)), LARGEST_PIECE_BYTES);
    if (!bytes?.length) {
      gap++;
      continue;
    }
    if (gap > 0 && isInLine) yield Buffer.from('\r\n');
    yield bytes;
    gap = 0;
    isInLine = bytes.at(-1) !== 0x0a;
    await setImmediate();
  }
}
