/** 2^64 divided by the golden ratio. It is odd, so multiplying by it loses nothing. */
const MULTIPLIER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** A one-to-one scramble that costs a single multiplication. */
export function mixOnce(word: u64): u64 {
  const product = word * MULTIPLIER;
  return product ^ (product >> 32);
}

/** A thorough scramble, for what is computed outside the loops. */
export function mix(word: u64): u64 {
  return mixOnce(mixOnce(mixOnce(word)));
}
