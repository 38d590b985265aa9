import { aliasOf, isCertain } from '../diagnosis/aliases.ts';
import { clueOf } from '../diagnosis/clues.ts';
import { alignDown, MIB, PAGE_BYTES } from '../memory/address.ts';
import type { Range } from '../memory/ranges.ts';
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

/**
 * By list of errors: each checkpoint asks, and the search for aliases is slow. It depends on the
 * claim too, which a resumed run makes after it has its first errors.
 */
const knownPages = new WeakMap<object, { claimed: readonly Range[]; pages: readonly number[] }>();

function pagesOfListed(run: Run): readonly number[] {
  const { listed } = run.results.errors;
  const { claimed } = run.memory;
  const known = knownPages.get(listed);
  if (known?.claimed === claimed) return known.pages;
  const found = new Set<number>();
  for (const error of listed) {
    if (displacesErrors(error.test, run.config.customTests)) continue;
    found.add(alignDown(error.address, PAGE_BYTES));
    // A write to either address of an alias spoils the other.
    const alias = aliasOf(clueOf(error), run);
    if (alias && isCertain(alias)) found.add(alignDown(alias.partner, PAGE_BYTES));
  }
  const pages = [...found];
  knownPages.set(listed, { claimed, pages });
  return pages;
}

/** The addresses of the pages in which a run found errors, ascending. Warnings do not count. */
export function badPagesOf(run: Run): number[] {
  // A virtual address names no page that could be fenced off.
  if (run.system.addresses === 'virtual') return [];
  const pages = new Set([...pagesOfUnlisted(run), ...pagesOfListed(run)]);
  for (const { address } of run.results.ecc.listed) {
    if (address !== undefined) pages.add(alignDown(address, PAGE_BYTES));
  }
  return [...pages].sort((a, b) => a - b);
}
