// Builds the lines of the patterns that machines/plans/sweep.ts defines. A pattern arrives as one
// word: its value, its kind from bit 32, and whether it is inverted in bit 40.
import { add, and, setWord, splat, xor } from './line';
import { mix, mixOnce } from './mix';

// In the order of PATTERN_KINDS in effects/engine/sweep-encoding.ts.
export const SOLID: i32 = 0;
const TOGGLE: i32 = 1;
export const ADDRESS: i32 = 2;
export const ROTATING: i32 = 3;
export const SHIFTING: i32 = 4;
export const STRIPES: i32 = 5;
export const RANDOM: i32 = 6;

// A pattern lives in three registers: its current line, then two that `prepare` leaves for `compose`.
export const FIRST: i32 = 0;
export const SECOND: i32 = 3;
const BASE: i32 = 1;
const EXTRA: i32 = 2;
const SCRATCH: i32 = 6;
/** The first register that patterns leave alone. */
export const SPARE: i32 = 7;

function kindOf(pattern: u64): i32 {
  return i32(pattern >> 32) & 0xff;
}

/** Kinds of one family share a loop. */
export function familyOf(pattern: u64): i32 {
  return kindOf(pattern) === TOGGLE ? SOLID : kindOf(pattern);
}

/** All ones if the lowest bit is set, else zero. */
function spread(bit: u64): u64 {
  return 0 - (bit & 1);
}

function twice(word: u32): u64 {
  return (u64(word) << 32) | u64(word);
}

/** Bits `position` and `position + 1`, one in each half. */
function rotatingWord(position: u32): u64 {
  return (u64(rotl<u32>(2, position)) << 32) | u64(rotl<u32>(1, position));
}

function stripesWord(value: u32, lane: i32): u64 {
  if (value >= 6) return spread(u64(lane) >> (value - 6));
  // All ones divided by 2^w + 1 is runs of w ones and w zeros, with the ones lowest.
  return ~(u64.MAX_VALUE / ((u64(1) << (u64(1) << value)) + 1));
}

function prepareLane(family: i32, line: i32, pattern: u64, lane: i32): void {
  const value = u32(pattern);
  let base: u64 = 0;
  let extra: u64 = 0;
  if (family === SOLID) {
    base = twice(value) ^ (kindOf(pattern) === TOGGLE ? spread(lane) : 0);
  } else if (family === ADDRESS) {
    extra = lane * 8;
  } else if (family === ROTATING) {
    base = rotatingWord(value + lane * 2);
    extra = base ^ rotatingWord(value + lane * 2 + 16);
  } else if (family === SHIFTING) {
    base = spread(lane);
  } else if (family === STRIPES) {
    base = stripesWord(value, lane);
  } else {
    base = mix((u64(value) << 8) + lane + 16);
    // The first word is then a one-to-one function of the address, so no two lines are equal.
    extra = lane === 0 ? 0 : mix(base);
  }
  setWord(line + BASE, lane, base ^ spread(pattern >> 40));
  setWord(line + EXTRA, lane, extra);
}

/** Once before a loop. The lanes are spelt out because they must be constants. */
export function prepare(family: i32, line: i32, pattern: u64): void {
  prepareLane(family, line, pattern, 0);
  prepareLane(family, line, pattern, 1);
  prepareLane(family, line, pattern, 2);
  prepareLane(family, line, pattern, 3);
  prepareLane(family, line, pattern, 4);
  prepareLane(family, line, pattern, 5);
  prepareLane(family, line, pattern, 6);
  prepareLane(family, line, pattern, 7);
  // A copy: the line of a solid pattern is its base, at every address.
  and(line, line + BASE, line + BASE);
}

/** Leaves in the register `line` what the pattern holds at `address`. */
export function compose(family: i32, line: i32, pattern: u64, address: u64): void {
  if (family === SOLID) return;
  const value = u32(pattern);
  if (family === ADDRESS) {
    splat(line, address);
    add(line, line, line + EXTRA);
  } else if (family === ROTATING) {
    splat(line, spread(address >> 6));
    and(line, line, line + EXTRA);
  } else if (family === SHIFTING) {
    splat(line, rotl<u64>(twice(1), u64(value) + (address >> 6)));
  } else if (family === STRIPES) {
    splat(line, spread(address >> (6 + value)));
  } else {
    const rough = mixOnce(address ^ mix(u64(value) + 1));
    splat(SCRATCH, rough);
    and(SCRATCH, SCRATCH, line + EXTRA);
    splat(line, mixOnce(rough));
    add(line, line, SCRATCH);
  }
  xor(line, line, line + BASE);
}
