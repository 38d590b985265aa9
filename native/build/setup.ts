/** Installs the Debian packages for some purposes: `setup.ts [--yes] build boot test`. */
import { spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { explainToolProblems, findToolProblems, PURPOSES, requireTools } from './tools.ts';

const isRoot = process.getuid?.() === 0;

async function setUp(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { yes: { type: 'boolean' } },
    allowPositionals: true,
  });
  const purposes = PURPOSES.filter((purpose) => positionals.includes(purpose));
  if (purposes.length === 0 || purposes.length < positionals.length) {
    throw new Error(`Usage: npm run setup -- [--yes] ${PURPOSES.join(' ')} (one or more of them)`);
  }
  const problems = findToolProblems(purposes);
  if (problems.length === 0) return;

  console.log(explainToolProblems(problems));
  if (spawnSync('apt-get', ['--version']).error) {
    throw new Error("This system has no apt-get: install the tools with the system's own means.");
  }
  if (!isRoot && !values.yes && !(await agrees('Run that now?'))) {
    throw new Error('Nothing was installed.');
  }
  // One broken repository fails the update, though the others may have all that is needed.
  aptGet(['update']);
  const packages = problems.map((problem) => problem.debianPackage);
  if (!aptGet(['install', '--yes', '--no-install-recommends', ...packages])) {
    throw new Error('apt-get could not install the tools.');
  }
  requireTools(...purposes);
}

/** The end of the input is a no. */
async function agrees(question: string): Promise<boolean> {
  process.stdout.write(`${question} [y/N] `);
  const lines = createInterface({ input: process.stdin });
  const { value: answer = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}

function aptGet(args: string[]): boolean {
  const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
  const { error, status } = isRoot
    ? spawnSync('env', command, { stdio: 'inherit' })
    : spawnSync('sudo', ['env', ...command], { stdio: 'inherit' });
  if (error) throw new Error('sudo is missing: run the command above as root, without it.');
  return status === 0;
}

await setUp().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
