import { join } from 'node:path';
import { bundleForPage } from './bundles.ts';
import { paths, publish } from './step.ts';

/** The entry point of each script and style sheet, by its name in dist/. */
const ENTRIES = {
  'viewer.js': 'ui/viewer/app/main.tsx',
  'viewer.css': 'ui/viewer/app/styles/viewer.css',
  'fleet.js': 'ui/fleet/app/main.tsx',
  'fleet.css': 'ui/fleet/app/fleet.css',
};

export async function buildPages(): Promise<void> {
  for (const [name, entry] of Object.entries(ENTRIES)) {
    publish(join(paths.dist, name), await bundleForPage(entry));
  }
}
