import { aliasOf, isCertain } from '../diagnosis/aliases.ts';
import { clueOf } from '../diagnosis/clues.ts';
import { alignDown, MIB, PAGE_BYTES } from '../memory/address.ts';
import { displacesErrors } from '../plans/catalogue.ts';
import type { Run } from '../run.ts';

/** Fencing all of a wider span would cost more than a few unlisted errors justify. */
const WIDEST_SPAN_BYTES = 16 * MIB;

/** Errors that were only counted are known to lie between two addresses. */
function pagesOfUnlisted({ results, config }: Run): number[] {
  const { count, listed, tally } = results.errors;
  const arePlaced = listed.some(({ test }) => !displacesErrors(test, config.customTests));
  // Another program's tally covers only what it listed.
  if (!tally || !arePlaced || count === listed.length || tally.count < count) return [];
  const start = alignDown(tally.lowestAddress, PAGE_BYTES);
  const spanBytes = tally.highestAddress - start;
  const length = spanBytes < WIDEST_SPAN_BYTES ? Math.floor(spanBytes / PAGE_BYTES) + 1 : 0;
  return Array.from({ length }, (_, page) => start + page * PAGE_BYTES);
}

/** The addresses of the pages in which a run found errors, ascending. Warnings do not count. */
export function badPagesOf(run: Run): number[] {
  // A virtual address names no page that could be fenced off.
  if (run.system.addresses === 'virtual') return [];
  const pages = new Set(pagesOfUnlisted(run));
  for (const error of run.results.errors.listed) {
    if (displacesErrors(error.test, run.config.customTests)) continue;
    pages.add(alignDown(error.address, PAGE_BYTES));
    // A write to either address of an alias spoils the other.
    const alias = aliasOf(clueOf(error), run);
    if (alias && isCertain(alias)) pages.add(alignDown(alias.partner, PAGE_BYTES));
  }
  for (const { address } of run.results.ecc.listed) {
    if (address !== undefined) pages.add(alignDown(address, PAGE_BYTES));
  }
  return [...pages].sort((a, b) => a - b);
}
