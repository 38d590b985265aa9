/** `npm run screens`: a PNG of every screen, with no emulator. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Display } from '../../ui/render/display.ts';
import { MemoryCanvas } from '../rig/painter.ts';
import { tour } from './tour.ts';

const { values } = parseArgs({
  options: {
    size: { type: 'string', multiple: true, default: ['1920x1080'] },
    set: { type: 'string', multiple: true, default: [] },
    out: { type: 'string', default: 'rowcall-results/screens' },
  },
});

const screens = await tour(values.set.join('\n'));
mkdirSync(values.out, { recursive: true });
for (const size of values.size) {
  const [, width, height] = size.match(/^(\d{3,4})x(\d{3,4})$/)?.map(Number) ?? [];
  if (!width || !height) throw new Error(`--size is "${size}", and must be like 1920x1080`);
  const canvas = new MemoryCanvas({ width, height });
  const display = new Display(undefined, { canvas, pointer: { read: () => undefined } });
  for (const [name, views] of screens) {
    const view = views[Math.floor(views.length * 0.7)];
    if (view) display.show(view);
    const { extension, pieces } = display.screenshot();
    const path = join(values.out, `${name}-${size}.${extension}`);
    writeFileSync(path, Buffer.concat([...pieces]));
    console.log(path);
  }
}
