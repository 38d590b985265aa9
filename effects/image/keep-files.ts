import { lstatSync, renameSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { StickFile } from './read-stick.ts';

export interface KeptFile {
  readonly path: string;
  /** Where an earlier file of that name is now. */
  readonly earlierPath?: string;
}

const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** The newest file has the plain name, where scripts look. An earlier one gets a number. */
export function keepFile(file: Pick<StickFile, 'name' | 'bytes'>, folder: string): KeptFile {
  const path = join(folder, harmlessName(file.name));
  const earlierPath = isTaken(path) ? moveAside(path) : undefined;
  writeFileSync(path, file.bytes, { flag: 'wx' });
  return { path, earlierPath };
}

/** A damaged folder can hold any name, even one that leads out of the target. */
function harmlessName(name: string): string {
  return name.replace(/^\.|^$|[\p{Cc}/\\:*?"<>|]/gu, '_');
}

function moveAside(path: string): string {
  const { dir, name, ext } = parse(path);
  const numbered = (count: number): string => join(dir, `${name}.${count}${ext}`);
  let count = 1;
  while (isTaken(numbered(count))) count++;
  renameSync(path, numbered(count));
  return numbered(count);
}
