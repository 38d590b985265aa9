import { readStickFile } from '../image/read-stick.ts';
import { LOG_NAME } from '../log/writer.ts';

/** Each call of the result gives the whole lines that a running guest has logged since the last. */
export function followStickLog(stickPath: string): () => string[] {
  let seenBytes = 0;
  return () => {
    const added = readStickFile(stickPath, LOG_NAME, seenBytes)?.toString('latin1') ?? '';
    // The guest may record the file's new size before its new bytes, which read as zeros.
    const written = added.split('\0', 1)[0] ?? '';
    const wholeLines = written.slice(0, written.lastIndexOf('\n') + 1);
    seenBytes += wholeLines.length;
    return wholeLines.split(/\r?\n/).slice(0, -1);
  };
}
