import { join } from 'node:path';
import { bundleForPage } from './bundles.ts';
import { paths, publish } from './step.ts';

export async function buildViewer(): Promise<void> {
  publish(join(paths.dist, 'viewer.js'), await bundleForPage('ui/viewer/app/main.tsx'));
  publish(join(paths.dist, 'viewer.css'), await bundleForPage('ui/viewer/app/styles/viewer.css'));
}
