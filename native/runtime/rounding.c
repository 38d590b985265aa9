// The rounding instructions of wasm, for CPUs without SSE4.1.
#include <math.h>

// From here up, every double is a whole number.
#define WHOLE_FROM 0x1p52

double nearbyint(double value) {
  if (!(fabs(value) < WHOLE_FROM)) return value;
  // The sum has no room for a fraction, so the CPU rounds it away, to the even neighbour on a tie.
  volatile double sum = fabs(value) + WHOLE_FROM;
  return copysign(sum - WHOLE_FROM, value);
}

double floor(double value) {
  double nearest = nearbyint(value);
  return nearest > value ? nearest - 1 : nearest;
}

double ceil(double value) { return -floor(-value); }

double trunc(double value) { return copysign(floor(fabs(value)), value); }
