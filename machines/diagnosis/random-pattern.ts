/** The first word of each line of the random pattern in native/kernels/pattern.ts, backwards. */

const MULTIPLIER = 0x9e3779b97f4a7c15n;
/** Its inverse modulo 2^64. */
const INVERSE = 0xf1de83e19937733dn;

const toWord = (value: bigint): bigint => BigInt.asUintN(64, value);

function mixOnce(word: bigint): bigint {
  const product = toWord(word * MULTIPLIER);
  return product ^ (product >> 32n);
}

const mix = (word: bigint): bigint => mixOnce(mixOnce(mixOnce(word)));

const unmixOnce = (word: bigint): bigint => toWord((word ^ (word >> 32n)) * INVERSE);

/** The address of the line that starts with `word`. For any other word it is most likely absurd. */
export const addressOfRandomWord = (seed: number, word: bigint): bigint =>
  unmixOnce(unmixOnce(word ^ mix((BigInt(seed) << 8n) + 16n))) ^ mix(BigInt(seed) + 1n);
