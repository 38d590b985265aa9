import { closeSync, fdatasyncSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { CONFIG_NAME } from '../config/load.ts';
import type { Files } from '../platform.ts';

function withPlainCause<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new Error(getSystemErrorMap().get(errno)?.[1] ?? message);
  }
}

/** The files of `folder`, except that the config is the one given, or none. */
export function createLinuxFiles(folder: string, config?: Uint8Array): Files {
  const using = <Result>(name: string, mode: string, action: (file: number) => Result): Result =>
    withPlainCause(() => {
      const file = openSync(join(folder, name), mode);
      try {
        return action(file);
      } finally {
        closeSync(file);
      }
    });
  const store = (mode: 'w' | 'a') => (name: string, bytes: Uint8Array) =>
    using(name, mode, (file) => {
      writeFileSync(file, bytes);
      fdatasyncSync(file);
    });

  return {
    size(name) {
      if (name === CONFIG_NAME) return config?.length;
      return withPlainCause(() => statSync(join(folder, name), { throwIfNoEntry: false })?.size);
    },
    read(name, offsetBytes, lengthBytes) {
      if (name === CONFIG_NAME && config)
        return config.subarray(offsetBytes, offsetBytes + lengthBytes);
      const bytes = new Uint8Array(lengthBytes);
      return using(name, 'r', (file) =>
        bytes.subarray(0, readSync(file, bytes, { position: offsetBytes })),
      );
    },
    write: store('w'),
    append: store('a'),
  };
}
