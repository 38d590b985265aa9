/** Cells that fail only under one kind of strain. */

import { procedureOf } from '../plans/catalogue.ts';
import type { Procedure } from '../plans/test-definition.ts';
import { extentOf, groups, type Rule } from './clues.ts';
import { finding, type Reading } from './finding.ts';

const onlyUnder =
  (strain: Procedure, reading: Reading): Rule =>
  (clues, { results, config }) => {
    const strainOf = (test: number) => procedureOf(test, config.customTests);
    const provoked = groups(clues, ({ word }) => word)
      .filter((group) => group.some(({ error }) => strainOf(error.test) === strain))
      .filter((group) => group.every(({ error }) => strainOf(error.test) !== 'sweeps'))
      .filter((group) => group.every(({ again }) => again !== 'right'))
      .flat();
    // A few such words among many others fell into that test by chance.
    if (provoked.length === 0 || provoked.length < clues.length / 2) return undefined;
    const plainTestsRan = Object.entries(results.tests).some(
      ([test, { finished }]) => finished > 0 && strainOf(Number(test)) === 'sweeps',
    );
    const explained = new Set(provoked);
    return {
      findings: [finding(reading, plainTestsRan ? 'high' : 'low', extentOf(provoked))],
      rest: clues.filter((clue) => !explained.has(clue)),
    };
  };

/** It comes first: a hammer test also leaves the memory alone for a long time. */
export const retentionRule = onlyUnder('bitFade', 'retention');

export const hammerRule = onlyUnder('hammer', 'hammerErrors');
