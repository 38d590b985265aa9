import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LARGEST_TEMPLATE_BYTES } from '../../effects/saving/load-branding.ts';
import { automatic, replayOf, withEvent } from '../rig/logs.ts';
import { assertReplays } from '../rig/replay-simulation.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

const STEM = 'MemTest86-Report-19700101-000000';

async function save(files: Scenario['files']) {
  const simulation = await simulate({ config: automatic(), wallSeconds: null, files });
  assert.is(assertReplays(simulation).verification?.matched.reports, 1);
  const names = simulation.run.savedReport.map(({ name }) => name);
  return { ...simulation, names, html: simulation.files.bytes(names[0]).toString('utf16le') };
}

test('templates in any Unicode encoding or Windows-1252 brand the page, and replay', async () => {
  const { html, log } = await save({
    'mt86head.htm': Buffer.from('\uFEFF<h1>修理店</h1>\n<p>$& {count}</p>', 'utf16le'),
    'mt86foot.htm': Buffer.from('<p>Geprüft</p>', 'latin1'),
    'report.css': 'h2::after { content: "✓</style>"; }',
  });
  assert.match(html, '<h1>修理店</h1>\r\n<p>$& {count}</p>');
  assert.match(html, '<div class="footer"><p>Geprüft</p></div>');
  assert.match(html, 'content: "✓<\\/style>"; }\r\n</style>');
  assert.match(html, '"passstamp"');
  assert.not.match(html, /<h1>Memory|Certification|[^\r]\n/);
  const other = withEvent(log, 'branding.loaded', { branding: { header: 'Other', unused: [] } });
  assert.not.ok(replayOf(other).verification?.ok);
});

test('a template that is too large is named in the report, and the others apply', async () => {
  const { html, log } = await save({
    'mt86head.htm': 'x'.repeat(LARGEST_TEMPLATE_BYTES + 1),
    'mt86foot.htm': '\x01'.repeat(LARGEST_TEMPLATE_BYTES),
  });
  assert.match(html, '<h1>Memory test report</h1>');
  assert.not.match(html, 'Certification');
  for (const text of [html, log])
    assert.match(text, 'mt86head.htm was not used: it has 32769 bytes');
});

test('a report never replaces one that started in the same second', async () => {
  const earlier = { [`${STEM}.html`]: 'first', [`${STEM}_000002.json`]: 'second' };
  const { names, files } = await save(earlier);
  assert.equal(names, [`${STEM}_000003.html`, `${STEM}_000003.json`]);
  for (const [name, text] of Object.entries(earlier)) assert.is(files.text(name), text);
});

test.run();
