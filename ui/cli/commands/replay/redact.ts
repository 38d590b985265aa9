import { closeSync, openSync, writeFileSync } from 'node:fs';
import { LineSplitter } from '../../../../effects/log/line-splitter.ts';
import { redactLine } from '../../../../effects/replay/redact.ts';
import { namingFile } from '../../files/errors.ts';
import { chunksAgain } from './read-again.ts';

/** Refuses to replace a file, so that the log itself can never be the copy. */
export function writeRedactedCopy(logPath: string, copyPath: string): void {
  const chunks = chunksAgain(logPath, '--redact');
  const descriptor = namingFile(copyPath, () => openSync(copyPath, 'wx'));
  const lines = new LineSplitter();
  const copy = (read: Iterable<{ text: string | undefined }>): void => {
    const text = Array.from(read, (line) => redactLine(line.text)).join('');
    namingFile(copyPath, () => writeFileSync(descriptor, text));
  };
  try {
    for (const chunk of chunks) copy(lines.push(chunk));
    copy(lines.end());
  } finally {
    closeSync(descriptor);
  }
}
