import type { Input } from '../../machines/events.ts';

/** Tells how a save that a person asked for went. `save` returns the file's name. */
export function outcomeOfSaving(save: () => string): Input {
  try {
    return { type: 'file.saved', name: save() };
  } catch (error) {
    return { type: 'file.failed', cause: (error as Error).message };
  }
}
