// Plain JavaScript, because it must run before any package is installed.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';

const root = new URL('.', import.meta.url);

// npm runs `prepare` for an install from git, which must build, and after each `npm ci` in a
// checkout, which must not. Only in the first is npm's project another folder than this one.
function isDependency() {
  const project = process.env.npm_config_local_prefix;
  return project !== undefined && realpathSync(project) !== realpathSync(root);
}

// On its way, `npm install --global GIT_URL` turns the package's folder into a link to the clone
// in its cache. It would unpack through that link, and then delete the clone.
function undoLinkToClone() {
  const { npm_config_global_prefix: prefix, npm_config_cache: cache } = process.env;
  const installed = `${prefix}/lib/node_modules/${process.env.npm_package_name}`;
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  if (!realpathSync(root).startsWith(`${realpathSync(cache)}/`)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

async function installAndBuild() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('Rowcall builds on Debian 12 (x86-64). Elsewhere, install a packed rowcall.');
  }
  if (!existsSync(new URL('node_modules', root))) {
    // An outer `npm install --global` passes its settings down.
    const args = ['ci', '--include=dev', '--global=false', '--location=project'];
    execFileSync('npm', args, { cwd: root, stdio: 'inherit' });
  }
  const { register } = await import('tsx/esm/api');
  register();
  const { build } = await import('./native/build/build.ts');
  await build();
}

try {
  if (!process.argv.includes('--if-dependency')) {
    await installAndBuild();
  } else if (isDependency()) {
    undoLinkToClone();
    await installAndBuild();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
