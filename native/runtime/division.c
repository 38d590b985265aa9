// 64-bit division, which a compiler for 32-bit CPUs leaves to these four functions.
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t quotient;
  uint64_t remainder;
} Division;

// The CPU divides 64 bits by 32, as long as the quotient fits in 32.
static Division divide_by_word(uint64_t dividend, uint32_t divisor) {
  uint32_t high = (uint32_t)(dividend >> 32);
  uint32_t low = (uint32_t)dividend;
  uint32_t remainder = high % divisor;
  __asm__("divl %2" : "+a"(low), "+d"(remainder) : "r"(divisor) : "cc");
  return (Division){(uint64_t)(high / divisor) << 32 | low, remainder};
}

static Division divide(uint64_t dividend, uint64_t divisor) {
  if (divisor <= UINT32_MAX) return divide_by_word(dividend, (uint32_t)divisor);
  Division result = {.remainder = dividend};
  for (int shift = __builtin_clzll(divisor); shift >= 0; shift--) {
    bool fits = result.remainder >= divisor << shift;
    if (fits) result.remainder -= divisor << shift;
    result.quotient = result.quotient << 1 | fits;
  }
  return result;
}

static uint64_t negated_if(bool negative, uint64_t value) { return negative ? -value : value; }

static uint64_t magnitude(int64_t value) { return negated_if(value < 0, value); }

uint64_t __udivdi3(uint64_t dividend, uint64_t divisor) {
  return divide(dividend, divisor).quotient;
}

uint64_t __umoddi3(uint64_t dividend, uint64_t divisor) {
  return divide(dividend, divisor).remainder;
}

int64_t __divdi3(int64_t dividend, int64_t divisor) {
  uint64_t quotient = __udivdi3(magnitude(dividend), magnitude(divisor));
  return negated_if((dividend < 0) != (divisor < 0), quotient);
}

int64_t __moddi3(int64_t dividend, int64_t divisor) {
  return negated_if(dividend < 0, __umoddi3(magnitude(dividend), magnitude(divisor)));
}
