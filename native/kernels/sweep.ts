// The module's one export. effects/engine/sweep-encoding.ts makes its arguments.
import { check } from './check';
import { fill } from './fill';
import { firstPlace, hammer } from './hammer';
import { invert } from './invert';
import { manySided } from './many-sided';
import { move } from './move';
import { setPace } from './pace';
import { checkPages, markPages } from './pages';
import { ADDRESS, familyOf, RANDOM, ROTATING, SHIFTING, SOLID, STRIPES } from './pattern';
import { replace } from './replace';
import { checkSpaced, fillBetween, fillSpaced } from './spaced';
import { stress } from './stress';
import { walk } from './walk';

// In the order of KERNELS in effects/engine/sweep-encoding.ts. Those with a pattern come first.
const FILL: i32 = 0;
const CHECK: i32 = 1;
const INVERT: i32 = 2;
const REPLACE: i32 = 3;
const WALK: i32 = 4;
const MARK_PAGES: i32 = 5;
const CHECK_PAGES: i32 = 6;
const MOVE: i32 = 7;
const FILL_SPACED: i32 = 8;
const FILL_BETWEEN: i32 = 9;
const CHECK_SPACED: i32 = 10;
const STRESS: i32 = 11;
const HAMMER: i32 = 12;

function sweepFamily(
  family: i32,
  kernel: i32,
  start: u64,
  end: u64,
  pattern: u64,
  second: u64,
  third: u64,
): void {
  if (kernel === FILL) fill(family, start, end, pattern, second !== 0);
  else if (kernel === CHECK) check(family, start, end, pattern);
  else if (kernel === INVERT) invert(family, start, end, pattern, second !== 0, third !== 0);
  else replace(family, start, end, pattern, second);
}

/** Each call names its family by a constant, so the native build gets one loop for each. */
function sweepPattern(
  kernel: i32,
  start: u64,
  end: u64,
  pattern: u64,
  second: u64,
  third: u64,
): void {
  const family = familyOf(pattern);
  if (family === SOLID) sweepFamily(SOLID, kernel, start, end, pattern, second, third);
  else if (family === ADDRESS) sweepFamily(ADDRESS, kernel, start, end, pattern, second, third);
  else if (family === ROTATING) sweepFamily(ROTATING, kernel, start, end, pattern, second, third);
  else if (family === SHIFTING) sweepFamily(SHIFTING, kernel, start, end, pattern, second, third);
  else if (family === STRIPES) sweepFamily(STRIPES, kernel, start, end, pattern, second, third);
  else sweepFamily(RANDOM, kernel, start, end, pattern, second, third);
}

/** Runs one kernel over one chunk. `limit` is where the claimed range around the chunk ends. */
export function sweep(
  kernel: i32,
  start: u64,
  end: u64,
  limit: u64,
  first: u64,
  second: u64,
  third: u64,
  fourth: u64,
  fifth: u64,
  sixth: u64,
): void {
  if (kernel <= REPLACE) sweepPattern(kernel, start, end, first, second, third);
  else if (kernel === WALK) walk(start);
  else if (kernel === MARK_PAGES) markPages(start, end, u32(first));
  else if (kernel === CHECK_PAGES) checkPages(start, end, u32(first));
  else if (kernel === MOVE) move(start, end);
  else if (kernel === FILL_SPACED) fillSpaced(start, end, first, u32(second));
  else if (kernel === FILL_BETWEEN) fillBetween(start, end, first, u32(second));
  else if (kernel === CHECK_SPACED) checkSpaced(start, end, first, u32(second));
  else if (kernel === STRESS) stress(start, end, first, second, third !== 0, fourth);
  else {
    setPace(third);
    for (let line = firstPlace(start, first, second); line < end; line += second) {
      if (kernel === HAMMER) hammer(line, limit, fourth, fifth, sixth);
      else manySided(line, limit, fourth, fifth, sixth);
    }
  }
}
