import { closeSync, openSync, readSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../command.ts';

/** The operating system's refusal in plain words. Undefined for any other kind of error. */
export function describeFileError(error: unknown, givenPath?: string): string | undefined {
  const { errno, path: failedPath } = (error ?? {}) as NodeJS.ErrnoException;
  const path = givenPath ?? failedPath;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause && path ? `${path}: ${cause}` : cause;
}

/** Node leaves the path out of some errors, such as reading a folder or filling a disk. */
export function namingFile<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const description = describeFileError(error, path);
    throw description ? new InputError(description) : error;
  }
}

/** Goes by what arrives, since a pipe has no size. */
export function readAtMost(path: string, limitBytes: number): Uint8Array {
  const bytes = new Uint8Array(limitBytes);
  const descriptor = openSync(path, 'r');
  try {
    let length = 0;
    while (length < limitBytes) {
      const count = readSync(descriptor, bytes.subarray(length));
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
