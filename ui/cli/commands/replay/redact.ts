import { closeSync, openSync, writeSync } from 'node:fs';
import { LineSplitter } from '../../../../effects/log/line-splitter.ts';
import { redactLine } from '../../../../effects/replay/redact.ts';
import { chunksOf } from '../../../../effects/replay/replay-file.ts';
import { namingFile } from '../../files/errors.ts';

/** Refuses to replace a file, so that the log itself can never be the copy. */
export function writeRedactedCopy(logPath: string, copyPath: string): void {
  const descriptor = namingFile(copyPath, () => openSync(copyPath, 'wx'));
  const lines = new LineSplitter();
  const copy = (read: Iterable<{ text: string | undefined }>): void => {
    const text = Array.from(read, (line) => redactLine(line.text)).join('');
    namingFile(copyPath, () => writeSync(descriptor, text));
  };
  try {
    for (const chunk of chunksOf(logPath)) copy(lines.push(chunk));
    copy(lines.end());
  } finally {
    closeSync(descriptor);
  }
}
