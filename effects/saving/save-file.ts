import type { Input } from '../../machines/events.ts';
import type { Files } from '../platform.ts';
import { saveAnew } from './free-names.ts';
import type { NamedFile } from './save-report.ts';

/** Tells how a save that a person asked for went. `save` returns the file's name. */
export function outcomeOfSaving(save: () => string): Input {
  try {
    return { type: 'file.saved', name: save() };
  } catch (error) {
    return { type: 'file.failed', cause: (error as Error).message };
  }
}

export const saveOnRequest = (files: Files, make: () => readonly NamedFile[]): Input =>
  outcomeOfSaving(() => {
    const [first = '', ...others] = saveAnew(files, make()).map(({ name }) => name);
    return others.length > 0 ? `${first} (+${others.length})` : first;
  });
