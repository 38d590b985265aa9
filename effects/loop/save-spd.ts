import type { Input } from '../../machines/events.ts';
import type { Files } from '../platform.ts';
import { freeNaming } from './free-names.ts';
import { outcomeOfSaving } from './save-file.ts';
import type { NamedFile } from './save-report.ts';

export const saveSpd = (files: Files, dumps: readonly NamedFile[]): Input =>
  outcomeOfSaving(() => {
    const names = dumps.map(({ name }) => name);
    const freeName = freeNaming(files, names);
    for (const { name, bytes } of dumps) files.write(freeName(name), bytes);
    const [first = '', ...others] = names.map(freeName);
    return others.length > 0 ? `${first} (+${others.length})` : first;
  });
