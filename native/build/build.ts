import { join } from 'node:path';
import { ARCHITECTURES } from './architecture.ts';
import { bundledFolders, bundleForFirmware, bundleForNode } from './bundles.ts';
import { buildBootFile } from './firmware.ts';
import { gatherLicences } from './licences.ts';
import { buildPages } from './pages.ts';
import { buildRunner } from './runner.ts';
import { buildSimulator } from './simulator.ts';
import { EXECUTABLE, paths, publish } from './step.ts';
import { requireTools } from './tools.ts';

async function buildCommand(): Promise<void> {
  publish(join(paths.dist, 'rowcall.js'), await bundleForNode('ui/cli/main.ts'), EXECUTABLE);
}

async function buildBootFiles(): Promise<void> {
  const script = await bundleForFirmware('ui/firmware.ts');
  for (const architecture of ARCHITECTURES) {
    const bootFile = await buildBootFile(architecture, script);
    publish(join(paths.dist, `BOOT${architecture.name}.EFI`), bootFile);
  }
}

/** Fills dist/. Each output that can be built is, and every failure is reported. */
export async function build(): Promise<void> {
  requireTools('build');
  const results = await Promise.allSettled([
    buildCommand(),
    buildBootFiles(),
    buildSimulator(),
    buildRunner(),
    buildPages(),
  ]);
  const failures = results.flatMap((result) =>
    result.status === 'rejected' ? [String(result.reason?.message ?? result.reason)] : [],
  );
  if (failures.length > 0) throw new Error([...new Set(failures)].join('\n\n'));
  publish(join(paths.dist, 'LICENSES.txt'), await gatherLicences(bundledFolders));
}
