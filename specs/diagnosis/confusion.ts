/** Writes the confusion table of docs/diagnosis.md: `confusion.ts [RUNS_FOR_EACH_FAULT]`. */

import { readFileSync, writeFileSync } from 'node:fs';
import { pageUrl } from '../docs/pages.ts';
import { CASES, diagnoseCase } from './cases.ts';

const PAGE = pageUrl('diagnosis.md');
const runsEach = Number(process.argv[2] ?? 30);

const rows = ['| hidden fault | right kind | named right | named otherwise |', '|---|---|---|---|'];
const total = { faulty: 0, right: 0, healthy: 0, falseAlarms: 0 };
for (const [index, faultCase] of CASES.entries()) {
  const named = new Map<string, number>();
  for (let run = 0; run < runsEach; run++) {
    const { findings } = await diagnoseCase(faultCase, 1000 * (index + 1) + run);
    const kind = findings[0]?.kind ?? 'none';
    named.set(kind, (named.get(kind) ?? 0) + 1);
  }
  const rightKind = faultCase.kind ?? 'none';
  const right = named.get(rightKind) ?? 0;
  named.delete(rightKind);
  const others = [...named].map(([kind, count]) => `${kind}: ${count}`).join(', ');
  rows.push(`| ${faultCase.name} | ${rightKind} | ${right} | ${others} |`);
  console.log(rows.at(-1));
  total[faultCase.kind ? 'faulty' : 'healthy'] += runsEach;
  if (faultCase.kind) total.right += right;
  else total.falseAlarms += runsEach - right;
}

const percent = ((100 * total.right) / total.faulty).toFixed(1);
const summary =
  `The first finding named the right kind in ${total.right} of ${total.faulty} faulty runs (${percent}%). ` +
  `Healthy runs with a finding: ${total.falseAlarms} of ${total.healthy}.`;
console.log(summary);
const generated = /(?<=<!-- confusion -->\n).*(?=<!-- end -->)/s;
const page = readFileSync(PAGE, 'utf8');
if (!generated.test(page)) throw new Error('docs/diagnosis.md lacks the markers of its table');
writeFileSync(PAGE, page.replace(generated, `${summary}\n\n${rows.join('\n')}\n`));
process.exitCode = total.right >= 0.95 * total.faulty && total.falseAlarms === 0 ? 0 : 1;
