import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { toolEnvironment } from '../../native/build/tools.ts';

export interface SpecResult {
  path: string;
  passed: number;
  failed: number;
  skipped: number;
  seconds: number;
  output: string;
}

/** How long a spec has to clean up, once it is told to stop. */
const GRACE_MS = 5000;

/** A spec is too short to repay V8's optimiser for any but its hottest code. */
const SHORT_RUN_FLAGS = ['--sparkplug', '--interrupt-budget=1000000', '--single-threaded-gc'];

/** A file that crashes, hangs or runs nothing counts as one failure. */
export async function runSpecFile(
  path: string,
  bundle: string,
  limitMs: number,
): Promise<SpecResult> {
  const startedMs = performance.now();
  const child = spawn(process.execPath, [...SHORT_RUN_FLAGS, bundle], {
    // No spec speaks TLS, and each start of Node would parse those certificates.
    env: { ...toolEnvironment, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
    });
  }
  const timers = [
    setTimeout(() => child.kill('SIGTERM'), limitMs),
    setTimeout(() => {
      child.kill('SIGKILL');
      // A process that the spec left behind would hold these open.
      child.stdout.destroy();
      child.stderr.destroy();
    }, limitMs + GRACE_MS),
  ];
  const [status, signal] = await once(child, 'close');
  timers.forEach(clearTimeout);

  const seconds = (performance.now() - startedMs) / 1000;
  const counts = parseSummary(output);
  const broken = (cause: string) => ({
    path,
    seconds,
    ...counts,
    failed: Math.max(counts.failed, 1),
    output: `${output}\n${path} ${cause}`,
  });
  if (child.killed) return broken(`was stopped after ${limitMs / 1000} s`);
  if (status !== 0) return broken(`ended with ${signal ?? `status ${status}`}`);
  if (counts.passed + counts.skipped === 0) return broken('ran no test to its end');
  return { path, seconds, output, ...counts };
}

/** The totals that uvu prints last. Its total leaves out the skipped tests. */
function parseSummary(output: string) {
  const summaries = stripVTControlCharacters(output).matchAll(
    /^ {2}Total: +(\d+)\s+Passed: +(\d+)\s+Skipped: +(\d+)/gm,
  );
  const [total = 0, passed = 0, skipped = 0] = [...summaries].at(-1)?.slice(1).map(Number) ?? [];
  return { passed, failed: total - passed, skipped };
}
