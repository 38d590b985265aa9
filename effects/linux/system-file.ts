import { readFileSync } from 'node:fs';

/** Gives the text of a file under /proc or /sys, or nothing where this system lacks or hides it. */
export type SystemFileReader = (path: string) => string;

export const readSystemFile: SystemFileReader = (path) => {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
};
