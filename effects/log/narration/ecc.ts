/** What the log says about ECC. */

import type { Context } from '../../../machines/context.ts';
import {
  describeEccError,
  INJECTION_WORDS,
  POLLING_WORDS,
} from '../../../machines/ecc/describe.ts';
import { type BankEntry, NO_ECC_ERRORS } from '../../../machines/ecc/errors.ts';
import { hexAddress } from '../../../machines/memory/address.ts';
import type { Narrators } from './narration.ts';

const bookOf = ({ run }: Context) => run?.results.ecc ?? NO_ECC_ERRORS;

const describeEntry = ({ cpu, bank, status, addressRegister = 'N/A' }: BankEntry): string =>
  `CPU ${cpu}, bank ${bank}, STATUS ${status}, ADDR ${addressRegister}`;

/** Once the list is full, only the events hold the errors. */
const newlyListed = (after: Context, before: Context): string[] =>
  bookOf(after)
    .listed.slice(bookOf(before).listed.length)
    .map((error) => `[MEM ERROR - ECC] ${describeEccError(error, 'log')}`);

export const ECC_NARRATORS: Narrators = {
  'ecc.opened': ({ polling, earlier }, after, before) => [
    `ECC polling: ${POLLING_WORDS[polling]}`,
    ...earlier.map((entry) => `Machine check from before this run: ${describeEntry(entry)}`),
    ...newlyListed(after, before),
  ],

  'ecc.injecting': ({ address }) => [`Injecting a correctable ECC error at ${hexAddress(address)}`],
  'ecc.injected': ({ outcome }) => [`ECC injection: ${INJECTION_WORDS[outcome]}`],

  'ecc.found': ({ entries }, after, before) => {
    const [was, is] = [before, after].map(({ run }) => run?.eccWatch?.injection?.outcome);
    return [
      ...newlyListed(after, before),
      ...(is && is !== was ? [`ECC injection: ${INJECTION_WORDS[is]}`] : []),
      ...entries
        .filter(({ error }) => !error)
        .map((entry) => `Machine check, not about memory: ${describeEntry(entry)}`),
    ];
  },

  'ecc.closed': (_, after) => {
    const { corrected, uncorrected } = bookOf(after);
    const isWorthSaying = after.run?.eccWatch?.polling === 'on' || corrected + uncorrected > 0;
    return isWorthSaying
      ? [`ECC errors reported: ${corrected} corrected, ${uncorrected} uncorrected`]
      : [];
  },
};
