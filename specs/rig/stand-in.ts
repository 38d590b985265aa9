import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes a shell script that stands in for a program, and returns its path. */
export function standIn(folder: string, name: string, script: string): string {
  const path = join(folder, name);
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}
