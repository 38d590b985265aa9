import { join } from 'node:path';
import { bundleForPage } from './bundles.ts';
import { paths, publish } from './step.ts';

export async function buildFleetPage(): Promise<void> {
  publish(join(paths.dist, 'fleet.js'), await bundleForPage('ui/fleet/app/main.tsx'));
  publish(join(paths.dist, 'fleet.css'), await bundleForPage('ui/fleet/app/fleet.css'));
}
