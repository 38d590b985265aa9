import { hexAddress } from '../memory/address.ts';
import { type Clue, distinct, groups, type Rule } from './clues.ts';
import { type Finding, finding } from './finding.ts';

/** With more bad words than this, what they have in common says more than each of them. */
const MOST_CELLS = 3;

function cellFinding(clues: readonly Clue[], repeatCount: number): Finding[] {
  const [[first] = []] = groups(clues, ({ lane }) => lane);
  if (!first) return [];
  const tests = distinct(clues, ({ error }) => error.test);
  const evidence = {
    address: hexAddress(first.word),
    bit: first.lane,
    errors: clues.length,
    tests,
  };
  if (clues.length === 1 && repeatCount === 0) return [finding('cellSeenOnce', 'low', evidence)];
  const confidence = clues.length > 2 || (clues.length > 1 && repeatCount > 0) ? 'high' : 'medium';
  const isSteady = clues.every(
    ({ lanes, level }) => lanes === first.lanes && level === first.level,
  );
  return [
    isSteady
      ? finding('stuckBit', confidence, { ...evidence, value: first.level })
      : finding('weakCell', confidence, evidence),
  ];
}

/** A few words that fail again and again, or that still hold the wrong data when read once more. */
export const cellRule: Rule = (clues, { results }) => {
  const words = groups(clues, ({ word }) => word);
  const isFew = words.length <= MOST_CELLS;
  const cells = words.filter((group) =>
    isFew ? group.length > 1 || group[0]?.again === 'wrong' : group.length > 2,
  );
  if (cells.length === 0 || cells.length > MOST_CELLS) return undefined;
  if (!isFew && cells.flat().length < clues.length / 2) return undefined;
  return {
    findings: cells.flatMap((group) => cellFinding(group, results.repeatCount)),
    rest: words.filter((group) => !cells.includes(group)).flat(),
  };
};
