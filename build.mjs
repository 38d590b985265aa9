// Plain JavaScript, because it must run before any package is installed.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const root = new URL('.', import.meta.url);

try {
  if (!existsSync(new URL('node_modules', root))) {
    execFileSync('npm', ['ci', '--include=dev'], { cwd: root, stdio: 'inherit' });
  }
  const { register } = await import('tsx/esm/api');
  register();
  const { build } = await import('./native/build/build.ts');
  await build();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
