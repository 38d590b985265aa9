import { displacesErrors } from '../plans/catalogue.ts';
import type { Run } from '../run.ts';
import { aliasRule } from './aliases.ts';
import { cellRule } from './cells.ts';
import { type Clue, clueOf, extentOf, type Rule } from './clues.ts';
import { correctedFindings, uncorrectedFindings } from './ecc.ts';
import { type Finding, finding } from './finding.ts';
import { crashFindings, hangFindings } from './hang.ts';
import { hammerRule, retentionRule } from './provoked.ts';
import { spoiltLineRule } from './spoilt-lines.ts';
import { spreadRule } from './spread.ts';

/** The earliest errors tell enough, and the firmware has little heap to spare. */
const MOST_CLUES = 1500;

/** A block move carries a wrong bit to other addresses, so its errors count only when alone. */
const dropDisplaced: Rule = (clues, { config: { customTests }, results }) => {
  const arePlaced = results.errors.listed
    .slice(0, MOST_CLUES)
    .some(({ test }) => !displacesErrors(test, customTests));
  return {
    findings: [],
    rest: clues.filter(({ error }) => !arePlaced || !displacesErrors(error.test, customTests)),
  };
};

/** From the most telling pattern to the least. Each takes the errors that it explains. */
const RULES: readonly Rule[] = [
  aliasRule,
  dropDisplaced,
  spoiltLineRule,
  retentionRule,
  hammerRule,
  cellRule,
  spreadRule,
];

function errorFindings(run: Run): Finding[] {
  const { count, listed } = run.results.errors;
  if (count > 0 && listed.length === 0) return [finding('unlisted', 'low', { errors: count })];
  const findings: Finding[] = [];
  let clues: readonly Clue[] = listed.slice(0, MOST_CLUES).map(clueOf);
  for (const rule of RULES) {
    const explanation = clues.length > 0 ? rule(clues, run) : undefined;
    findings.push(...(explanation?.findings ?? []));
    clues = explanation?.rest ?? clues;
  }
  return findings;
}

function warningFindings({ results: { warnings } }: Run): Finding[] {
  if (warnings.count === 0) return [];
  const extent = extentOf(warnings.listed.slice(0, MOST_CLUES).map(clueOf));
  return [finding('hammerWarnings', 'high', { ...extent, errors: warnings.count })];
}

/** A CPU that is built to run at its limit is no finding. */
const heatFindings = ({ heat }: Run): Finding[] =>
  heat.sensors
    .filter(({ timesHot, excuse }) => timesHot > 0 && excuse !== 'runsAtLimit')
    .map(({ sensor, highest, timesHot, excuse }) =>
      finding('overheated', excuse ? 'medium' : 'high', {
        sensor,
        celsius: Math.round(highest),
        pauses: timesHot,
      }),
    );

/** For a run that has ended or was cut off. What matters most comes first; a healthy run has none. */
export const diagnose = (run: Run): Finding[] => [
  ...uncorrectedFindings(run),
  ...errorFindings(run),
  ...correctedFindings(run),
  ...hangFindings(run),
  ...crashFindings(run),
  ...heatFindings(run),
  ...warningFindings(run),
];
