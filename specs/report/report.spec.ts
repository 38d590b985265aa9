import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reportFiles } from '../../ui/report/files.ts';
import { automatic, END_THE_RUN, STUCK } from '../rig/logs.ts';
import { type Scenario, simulate } from '../rig/simulate.ts';

const STEM = 'MemTest86-Report-20260101-000000';

async function reportOf(scenario: Scenario) {
  const { files, run } = await simulate(scenario);
  const bytes = files.bytes(`${STEM}.html`);
  const json = JSON.parse(files.text(`${STEM}.json`));
  return { run, bytes, json, html: bytes.toString('utf16le') };
}

const all = (html: string, pattern: RegExp) =>
  [...html.matchAll(pattern)].map(([, inner]) => inner);

const rowsOf = (html: string) =>
  all(html, /<tr.*?>(.*?)<\/tr>/gs).map((row) => all(row, /<td.*?>(.*?)<\/td>/g));

const fieldsOf = (html: string) =>
  Object.fromEntries(rowsOf(html).filter((row) => row.length === 2));

const resultTablesOf = (html: string) =>
  all(all(html, /<div class="results">(.*?)<\/div>/gs)[0], /<table.*?>(.*?)<\/table>/gs).map(
    rowsOf,
  );

const passed = await reportOf({ config: automatic('TSTLIST=3,2', 'ADDRLIMHI=0x1C0000'), cpus: 2 });
const failed = await reportOf({
  config: automatic('TSTLIST=2,3,4', 'NUMPASS=3'),
  faults: [STUCK, 'stuck:address=0x100044,bit=1,value=1'],
});

test('the page is UTF-16LE with a byte-order mark and CRLF, and needs no other file', () => {
  assert.equal([...failed.bytes.subarray(0, 4)], [0xff, 0xfe, 0x3c, 0]);
  assert.not.match(failed.html, /[^\r]\n|\r[^\n]/);
  assert.not.match(failed.html, /src=|href=|url\(|@import|<script|MemTest86/);
});

test('scripts find the sections, by class and by heading', () => {
  assert.equal(all(passed.html, /<div class="(\w+)"/g), [
    'header',
    'passstamp',
    'summary',
    'sysinfo',
    'results',
    'coverage',
    'footer',
  ]);
  assert.equal(all(passed.html, /<h2>(.*?)</g), [
    'Summary',
    'System Information',
    'Result summary',
    'Coverage',
    'Certification',
  ]);
});

test('a PASS has the run, its tests and its gaps, and no error table', () => {
  const fields = fieldsOf(passed.html);
  assert.match(passed.html, 'class="PASS">PASS<');
  assert.is(fields['Test Start Time'], '2026-01-01 00:00:00');
  assert.is(fields['Elapsed Time'], '0:00:00');
  assert.is(fields['Memory Range Tested'], '0x100000 - 1C0000 (0MB)');
  assert.is(fields['CPU Selection Mode'], 'Parallel (All CPUs)');
  assert.is(fields['# Logical Processors'], '2 (2 enabled for testing)');
  assert.is(fields['# Tests Passed'], '2/2 (100%)');
  assert.is(fields['Outside ADDRLIMLO and ADDRLIMHI'], '256KB');
  assert.equal(resultTablesOf(passed.html).slice(1), [
    [
      ['Test', '# Tests Passed', 'Errors'],
      ['Test 2 [Address test, own address]', '1/1 (100%)', '0'],
      ['Test 3 [Moving inversions, ones & zeroes]', '1/1 (100%)', '0'],
    ],
  ]);
});

test('a FAIL has the summary of its errors, in tables that scripts tell by their cell count', () => {
  const tables = resultTablesOf(failed.html);
  assert.equal(
    tables.map((rows) => [...new Set(rows.map((row) => row.length))]),
    [[2], [2], [64], [3], [1]],
  );
  assert.equal(tables[1], [
    ['Lowest Error Address', '0x100040 (1MB)'],
    ['Highest Error Address', '0x100044 (1MB)'],
    ['Bits in Error Mask', '0000000200000008'],
    ['Bits in Error', '2'],
    ['Max Contiguous Errors', '2'],
    ['CPUs that detected memory errors', '{ 0 }'],
  ]);
  assert.equal(
    tables[2][0].flatMap((mark, index) => (mark === 'X' ? [63 - index] : [])),
    [33, 3],
  );
  assert.match(failed.html, /class="failstamp">FAIL<.*class="FAIL">FAIL<.*<tr class="fail">/s);
});

test('the last ten errors are listed newest first, and the JSON holds the same', () => {
  const [heading, ...rows] = resultTablesOf(failed.html).at(-1).flat();
  assert.equal([heading, rows.length, failed.json.errorCount], ['Last 10 Errors', 10, 15]);
  assert.equal(failed.json.errors.map(({ pass }) => pass).join(''), '2222233333');
  assert.equal(
    rows.toReversed(),
    failed.json.errors.map(({ time, test, cpu, address, expected, actual }) =>
      `${time} - [Data Error] Test: ${test}, CPU: ${cpu}, Address: ${address}, Expected: ${expected}, Actual: ${actual}`.replaceAll(
        '0x',
        '',
      ),
    ),
  );
});

test('REPORTNUMERRS and REPORTNUMWARN set the length of the lists, not the counts', async () => {
  const none = await reportOf({ config: automatic('REPORTNUMERRS=0'), faults: [STUCK] });
  assert.equal([none.json.errors, none.json.errorCount], [[], 1]);
  assert.not.match(none.html, '[Data Error]');
  const config = automatic('TSTLIST=13', 'REPORTNUMWARN=1');
  const warned = await reportOf({ config, faults: ['hammer:threshold=250000'] });
  assert.equal([warned.json.verdict, warned.json.warnings.length], ['PASS', 1]);
  assert.match(warned.html, `Hammer warnings: ${warned.run.results.warnings.count}.`);
  assert.is(resultTablesOf(warned.html).at(-1).length, 2);
});

test('a run that was stopped has no stamp, and its unfinished test shows 0/0', async () => {
  const { html } = await reportOf({ config: automatic('TSTLIST=3,10'), keys: END_THE_RUN });
  assert.match(html, 'class="INCOMPLETE">INCOMPLETE PASS<');
  assert.not.match(html, /<div class="\w+stamp"/);
  assert.is(resultTablesOf(html)[1].at(-1)[1], '0/0 (0%)');
  assert.is(fieldsOf(html)['# Tests Completed'], '1/2 (50%)');
});

test('text from hardware and from the config stays text', async () => {
  const text = '<b x="1">&lt;\u202E\n';
  const system = { cpuName: text, firmwareVendor: text, efiVersion: text };
  const { html, json } = await reportOf({ config: automatic('<b>=1'), system });
  assert.not.match(html, /<b[ >]/i);
  assert.is(fieldsOf(html)['CPU Type'], '&lt;b x=&quot;1&quot;&gt;&amp;lt;\uFFFD\uFFFD');
  assert.is(json.system.cpuName, text);
});

test('saving a report does not change it', () => {
  assert.is(failed.run.savedReport.length, 2);
  assert.ok(failed.bytes.equals(reportFiles(failed.run)[0].bytes));
});

test.run();
