import { describeProgram, describeSize } from '../../effects/log/phrases.ts';
import { MIB } from '../../machines/memory/address.ts';
import type { GapReason } from '../../machines/memory/regions.ts';
import type { ReportData } from './data.ts';
import type { Labels } from './labels.ts';
import { cell, element, field, type Markup, section, subfield, table } from './markup.ts';
import { fraction, type ListLimits, resultTables, verdictStyle } from './results.ts';
import { STYLE } from './style.ts';

/** Browsers go by the byte-order mark, and take this for UTF-8 once an editor has converted it. */
const META: Markup = {
  lines: ['<meta charset="utf-16"><meta name="viewport" content="width=device-width">'],
};

export function reportPage(data: ReportData, limits: ListLimits, labels: Labels): Markup {
  const head = element(
    'head',
    {},
    META,
    element('title', {}, `${labels.title}, ${data.startTime}`),
    element('style', {}, { lines: STYLE }),
  );
  const body = element(
    'body',
    {},
    header(data, labels),
    ...summary(data, labels),
    ...systemInformation(data, labels),
    ...section(labels.resultSummary, 'results', ...resultTables(data, limits, labels)),
    ...coverage(data, labels),
    ...notes(data, labels),
    ...certification(labels),
  );
  return element('html', { lang: labels.language }, head, body);
}

function header({ verdict }: ReportData, labels: Labels): Markup {
  const isDecided = verdict === 'PASS' || verdict === 'FAIL';
  return element(
    'div',
    { class: 'header' },
    element('h1', {}, labels.title),
    isDecided && element('div', { class: `${verdict.toLowerCase()}stamp` }, verdict),
  );
}

function summary(data: ReportData, labels: Labels): Markup[] {
  const remarks = [
    data.ending ? labels.endings[data.ending] : labels.cutOff,
    data.skippedTestCount > 0 && labels.skipped(data.skippedTestCount),
    labels.errorsFound(data.errorCount),
    data.warningCount > 0 && labels.hammerNote(data.warningCount),
  ];
  return section(
    labels.summary,
    'summary',
    table(
      field(labels.reportDate, data.endTime, {}),
      field(labels.generatedBy, describeProgram(data.program.version, data.program.bits), {}),
      field(labels.result, data.verdict, { value: verdictStyle(data) }),
    ),
    element('p', {}, remarks.filter(Boolean).join(' ')),
  );
}

function systemInformation({ system, cpus }: ReportData, labels: Labels): Markup[] {
  const { efiVersion, firmwareVendor, cpuMegahertz, logicalCpuCount } = system;
  return section(
    labels.systemInformation,
    'sysinfo',
    table(
      efiVersion !== null && field(labels.efiVersion, efiVersion),
      firmwareVendor !== null && field(labels.bios, ''),
      firmwareVendor !== null && subfield(labels.vendor, firmwareVendor),
      field(labels.cpuType, system.cpuName),
      cpuMegahertz !== null && subfield(labels.cpuClock, `${Math.round(cpuMegahertz)} MHz`),
      subfield(labels.logicalCpus, `${logicalCpuCount} (${labels.enabledCpus(cpus.length)})`),
      field(labels.memory, `${Math.floor(system.ramBytes / MIB)}M`),
    ),
  );
}

function coverage(data: ReportData, labels: Labels): Markup[] {
  const gaps = Object.entries(data.untestedBytes) as [GapReason, number][];
  const untestedBytes = gaps.reduce((sum, [, bytes]) => sum + bytes, 0);
  const permille = Math.floor((1000 * data.testedBytes) / (data.testedBytes + untestedBytes || 1));
  return section(
    labels.coverage,
    'coverage',
    table(
      field(labels.passesCompleted, fraction(data.passesCompleted, data.passCount)),
      field(labels.tested, `${describeSize(data.testedBytes)} (${permille / 10}%)`),
      field(labels.notTested, describeSize(untestedBytes)),
      ...gaps.map(([reason, bytes]) => subfield(labels.gapReasons[reason], describeSize(bytes))),
    ),
  );
}

function notes(data: ReportData, labels: Labels): Markup[] {
  const items = [
    ...(data.unlistedErrorCount > 0 ? [labels.unlisted(data.unlistedErrorCount)] : []),
    ...data.notices,
    ...data.configProblems.map(({ line, message }) => labels.configProblem(line, message)),
  ].map((text) => element('li', {}, text));
  return items.length === 0 ? [] : section(labels.notes, 'notes', element('ul', {}, ...items));
}

function certification(labels: Labels): Markup[] {
  const blanks = [labels.testedBy, labels.signature, labels.date];
  const cells = blanks.map((label) => cell(undefined, label, '33%'));
  return section(labels.certification, 'footer', table(element('tr', {}, ...cells)));
}
