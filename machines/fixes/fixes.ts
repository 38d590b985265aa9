import { hasUnplacedErrors } from '../ecc/errors.ts';
import { hexAddress, hexDigits, KIB, PAGE_BYTES } from '../memory/address.ts';
import { type Range, sizeOf, totalBytes } from '../memory/ranges.ts';
import type { Run } from '../run.ts';
import { badPagesOf } from './bad-pages.ts';
import { fewestMasks, fewestRanges, pageCountOf } from './cover.ts';
import { retestConfig } from './retest.ts';

/** Each pair becomes one or more entries of the memory map, of which Linux takes 128 at first. */
const MOST_MASKS = 16;
/** With 52-bit addresses, these fill half of the kernel's 2,048-character command line. */
const MOST_MEMMAP_RANGES = 28;
/** The longest command that cmd.exe takes. */
const LONGEST_COMMAND = 8191;

/** GRUB can loop for ever on a mask whose top bit is set. No memory lies that high. */
const MASK_BITS = (1n << 63n) - BigInt(PAGE_BYTES);

export interface Fix {
  readonly text: string;
  /** How much memory the system loses by it. */
  readonly fencedBytes: number;
}

export interface Fixes {
  readonly badPageCount: number;
  /** The run counted errors that it did not list, so other pages may be bad too. */
  readonly partial: boolean;
  /** Each is null without a bad page; `windows` also when they are too many for one command. */
  readonly grub: Fix | null;
  readonly linux: Fix | null;
  readonly windows: Fix | null;
  /** The text of an `mt86.cfg`. */
  readonly retest: string;
}

function grubFix(ranges: readonly Range[]): Fix {
  const masks = fewestMasks(ranges, MOST_MASKS);
  const numbers = masks.flatMap(({ address, free }) => [address, MASK_BITS & ~free]);
  return {
    text: `GRUB_BADRAM="${numbers.map((number) => `0x${hexDigits(number, 16)}`).join(',')}"`,
    fencedBytes: masks.reduce((sum, mask) => sum + pageCountOf(mask) * PAGE_BYTES, 0),
  };
}

function linuxFix(bad: readonly Range[]): Fix {
  const ranges = fewestRanges(bad, MOST_MEMMAP_RANGES);
  return {
    text: ranges.map((range) => `memmap=${sizeOf(range) / KIB}K$${hexAddress(range[0])}`).join(' '),
    fencedBytes: totalBytes(ranges),
  };
}

function windowsFix(pages: readonly number[]): Fix | null {
  const numbers = pages.map((page) => hexAddress(page / PAGE_BYTES));
  const text = `bcdedit /set {badmemory} badmemorylist ${numbers.join(' ')}`;
  return text.length > LONGEST_COMMAND ? null : { text, fencedBytes: pages.length * PAGE_BYTES };
}

/** Null for a run that listed no error. */
export function fixesOf(run: Run): Fixes | null {
  const { count, listed } = run.results.errors;
  const pages = badPagesOf(run);
  if (listed.length === 0 && pages.length === 0) return null;
  const ranges = pages.map((page): Range => [page, page + PAGE_BYTES]);
  const canFence = pages.length > 0;
  return {
    badPageCount: pages.length,
    partial: count > listed.length || hasUnplacedErrors(run.results.ecc),
    grub: canFence ? grubFix(ranges) : null,
    linux: canFence ? linuxFix(ranges) : null,
    windows: canFence ? windowsFix(pages) : null,
    retest: retestConfig(run, pages),
  };
}
