import { describeSpeed } from '../../effects/log/narration/speeds.ts';
import { describeProgram, describeSize } from '../../effects/log/phrases.ts';
import type { Finding } from '../../machines/diagnosis/finding.ts';
import { KIB, MIB } from '../../machines/memory/address.ts';
import type { GapReason } from '../../machines/memory/regions.ts';
import type { Run } from '../../machines/run.ts';
import { localeOf } from '../locales/languages.ts';
import { fill, type Locale, type ReportLabels } from '../locales/locale.ts';
import { formatConfigProblem, formatNotice } from '../locales/notices.ts';
import { ownMarkup, ownStyle } from './branding.ts';
import type { ReportData } from './data.ts';
import { eccRemark } from './ecc.ts';
import { findingsSection, fixesSection } from './findings.ts';
import { coreTypeRows, machineRows, slotRows, temperatureRows } from './hardware.ts';
import { cell, element, field, type Markup, section, subfield, table } from './markup.ts';
import { fraction, type ListLimits, resultTables, verdictStyle } from './results.ts';
import { spdRows } from './spd.ts';
import { STYLE } from './style.ts';

/** Browsers go by the byte-order mark, and take this for UTF-8 once an editor has converted it. */
export const META: Markup = {
  lines: ['<meta charset="utf-16"><meta name="viewport" content="width=device-width">'],
};

export function reportPage(
  run: Run,
  data: ReportData,
  findings: readonly Finding[],
  limits: ListLimits,
): Markup {
  const { branding, settings } = run;
  const locale = localeOf(settings.LANG);
  const labels = locale.report;
  const head = element(
    'head',
    {},
    META,
    element('title', {}, `${labels.title}, ${data.startTime}`),
    element('style', {}, { lines: STYLE }, ownStyle(branding?.style)),
  );
  const body = element(
    'body',
    {},
    header(data, labels, branding?.header),
    ...summary(data, locale),
    ...findingsSection(findings, locale),
    ...systemInformation(run, data, locale),
    ...section(
      labels.resultSummary,
      'results',
      ...resultTables(data, limits, locale, temperatureRows(run, locale)),
    ),
    ...fixesSection(data.fixes, locale),
    ...coverage(data, labels),
    ...notes(run, data, locale),
    ...footer(labels, branding?.footer),
  );
  return element('html', { lang: settings.LANG }, head, body);
}

function header({ verdict }: ReportData, labels: ReportLabels, template?: string): Markup {
  const isDecided = verdict === 'PASS' || verdict === 'FAIL';
  return element(
    'div',
    { class: 'header' },
    template === undefined
      ? element('h1', {}, labels.title)
      : element('div', { class: 'branding' }, ownMarkup(template)),
    isDecided && element('div', { class: `${verdict.toLowerCase()}stamp` }, verdict),
  );
}

function summary(data: ReportData, locale: Locale): Markup[] {
  const labels = locale.report;
  const remarks = [
    data.ending ? labels.endings[data.ending] : labels.cutOff,
    data.skippedTestCount > 0 && fill(labels.skipped, { count: data.skippedTestCount }),
    fill(labels.errorsFound, { count: data.errorCount }),
    data.warningCount > 0 && fill(labels.hammerNote, { count: data.warningCount }),
    eccRemark(data, locale),
  ];
  return section(
    labels.summary,
    'summary',
    table(
      field(labels.reportDate, data.endTime, {}),
      field(
        labels.generatedBy,
        describeProgram(data.program.version, data.program.bits, data.program.name),
        {},
      ),
      field(labels.result, data.verdict, { value: verdictStyle(data) }),
    ),
    element('p', {}, remarks.filter(Boolean).join(' ')),
  );
}

const withSpeed = (size: string, bytesPerSecond?: number): string =>
  bytesPerSecond ? `${size} (${describeSpeed(bytesPerSecond)})` : size;

function systemInformation(run: Run, { system, cpus }: ReportData, locale: Locale): Markup[] {
  const labels = locale.report;
  const { efiVersion, cpuMegahertz, logicalCpuCount } = system;
  const { caches = [], memoryBytesPerSecond, latencyNs } = system.speeds ?? {};
  return section(
    labels.systemInformation,
    'sysinfo',
    table(
      efiVersion !== null && field(labels.efiVersion, efiVersion),
      ...machineRows(run, locale),
      field(labels.cpuType, system.cpuName),
      cpuMegahertz !== null && subfield(labels.cpuClock, `${Math.round(cpuMegahertz)} MHz`),
      subfield(
        labels.logicalCpus,
        `${logicalCpuCount} (${fill(labels.enabledCpus, { count: cpus.length })})`,
      ),
      ...coreTypeRows(run, locale),
      ...caches.map(({ level, sizeBytes, bytesPerSecond }) =>
        subfield(fill(labels.cache, { level }), withSpeed(`${sizeBytes / KIB}K`, bytesPerSecond)),
      ),
      field(
        labels.memory,
        withSpeed(`${Math.floor(system.ramBytes / MIB)}M`, memoryBytesPerSecond),
      ),
      latencyNs !== undefined && subfield(labels.latency, `${latencyNs} ns`),
      ...spdRows(locale, run),
      ...slotRows(run, locale),
    ),
  );
}

function coverage(data: ReportData, labels: ReportLabels): Markup[] {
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

function notes({ notices, branding }: Run, data: ReportData, locale: Locale): Markup[] {
  const labels = locale.report;
  const items = [
    ...(data.unlistedErrorCount > 0
      ? [fill(labels.unlisted, { count: data.unlistedErrorCount })]
      : []),
    ...notices.map((notice) => formatNotice(locale, notice)),
    ...(branding?.unused ?? []).map((file) => fill(labels.templateUnused, { ...file })),
    ...data.configProblems.map((problem) => formatConfigProblem(locale, problem)),
  ].map((text) => element('li', {}, text));
  return items.length === 0 ? [] : section(labels.notes, 'notes', element('ul', {}, ...items));
}

function footer(labels: ReportLabels, template?: string): Markup[] {
  if (template !== undefined) return [element('div', { class: 'footer' }, ownMarkup(template))];
  const blanks = [labels.testedBy, labels.signature, labels.date];
  const cells = blanks.map((label) => cell(undefined, label, '33%'));
  return section(labels.certification, 'footer', table(element('tr', {}, ...cells)));
}
