// Exact totals, as machines/results/tally.ts defines them. A count of 0 means an empty tally.
#pragma once

#include "layout.h"
#include "processor.h"

ALWAYS_INLINE void tally_add(Tally *sum, const Tally *more) {
  if (more->count == 0) return;
  if (sum->count == 0) {
    *sum = *more;
    return;
  }
  sum->count += more->count;
  sum->bit_mask |= more->bit_mask;
  sum->total_bits += more->total_bits;
  if (more->lowest_address < sum->lowest_address) sum->lowest_address = more->lowest_address;
  if (more->highest_address > sum->highest_address) sum->highest_address = more->highest_address;
  if (more->fewest_bits < sum->fewest_bits) sum->fewest_bits = more->fewest_bits;
  if (more->most_bits > sum->most_bits) sum->most_bits = more->most_bits;
  if (more->longest_run > sum->longest_run) sum->longest_run = more->longest_run;
}

ALWAYS_INLINE void tally_mismatch(Tally *sum, const Mismatch *mismatch) {
  uint64_t low = mismatch->expected.low ^ mismatch->actual.low;
  uint64_t high = mismatch->expected.high ^ mismatch->actual.high;
  uint32_t bits = (uint32_t)(__builtin_popcountll(low) + __builtin_popcountll(high));
  Tally one = {
      .count = 1,
      .lowest_address = mismatch->address,
      .highest_address = mismatch->address,
      .bit_mask = low << (mismatch->address % 8 * 8) | high,
      .total_bits = bits,
      .longest_run = mismatch->run,
      .fewest_bits = bits,
      .most_bits = bits,
  };
  tally_add(sum, &one);
}
