#include "../../native/runtime/division.c"

#include <stdio.h>

static bool agrees(uint64_t dividend, uint64_t divisor) {
  int64_t left = dividend, right = divisor;
  if (divisor == 0 || (left == INT64_MIN && right == -1)) return true;
  return __udivdi3(dividend, divisor) == dividend / divisor &&
         __umoddi3(dividend, divisor) == dividend % divisor &&
         __divdi3(left, right) == left / right && __moddi3(left, right) == left % right;
}

int main(void) {
  const uint64_t words[] = {UINT64_MAX, 1ull << 63, 0x9E3779B97F4A7C15, 0xA000000100000001};
  enum { PER_WORD = 64, COUNT = PER_WORD * sizeof words / sizeof *words };
  int wrong = 0;
  for (int pair = 0; pair < COUNT * COUNT; pair++) {
    int first = pair / COUNT, second = pair % COUNT;
    uint64_t dividend = words[first / PER_WORD] >> first % PER_WORD;
    uint64_t divisor = words[second / PER_WORD] >> second % PER_WORD;
    wrong += !agrees(dividend, divisor) + !agrees(-dividend, divisor) +
             !agrees(dividend, -divisor) + !agrees(-dividend, -divisor);
  }
  printf("%d wrong\n", wrong);
}
