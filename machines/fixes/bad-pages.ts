import { aliasOf, isCertain } from '../diagnosis/aliases.ts';
import { clueOf } from '../diagnosis/clues.ts';
import { alignDown, PAGE_BYTES } from '../memory/address.ts';
import { displacesErrors } from '../plans/catalogue.ts';
import type { Run } from '../run.ts';

/** The addresses of the pages in which a run listed errors, ascending. Warnings do not count. */
export function badPagesOf(run: Run): number[] {
  const pages = new Set<number>();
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
