import { writeFileSync } from 'node:fs';
import { generatedPages, pageUrl } from './pages.ts';

for (const { name, render } of generatedPages) {
  writeFileSync(pageUrl(name), render());
  console.log(`Wrote docs/${name}`);
}
