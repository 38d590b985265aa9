import { distinct, extentOf, groups, type Rule } from './clues.ts';
import { finding } from './finding.ts';

/** A line is spoilt when this many of its errors have this many wrong bits. */
const LEAST_ERRORS = 4;
const LEAST_BITS = 8;

/** A dead row or column is shorter, or has only one chip's bits wrong. */
const LEAST_LINES_IN_RUN = 16;

/** Lines in which most bits are wrong, and whose data tells of no other address. */
export const spoiltLineRule: Rule = (clues) => {
  const wide = clues.filter(
    ({ wrongCount, again }) => wrongCount >= LEAST_BITS && again !== 'right',
  );
  const lines = groups(wide, ({ line }) => line).filter((group) => group.length >= LEAST_ERRORS);
  if (lines.length === 0) return undefined;
  const spoilt = new Set(lines.map(([clue]) => clue?.line));
  const rest = clues.filter(({ line }) => !spoilt.has(line));
  const errors = lines.flat();
  const evidence = extentOf(clues.filter(({ line }) => spoilt.has(line)));
  const meanShare =
    errors.reduce((sum, { wrongCount, error }) => sum + wrongCount / (error.actual.length * 4), 0) /
    errors.length;
  if (lines.length < LEAST_LINES_IN_RUN || meanShare < 0.35) {
    return { findings: [finding('cluster', 'high', evidence)], rest };
  }
  // A mirror hands back the complement that was just written through the other address.
  if (meanShare < 1) return { findings: [finding('notRam', 'medium', evidence)], rest };
  const echoes = distinct(errors, ({ error }) => error.actual.slice(0, 8)) > 1;
  return { findings: [finding('mirroredOrAbsent', echoes ? 'medium' : 'low', evidence)], rest };
};
