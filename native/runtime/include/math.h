// What wasm2c's output names. SSE2 has no rounding instructions: those are in rounding.c.
#pragma once

#define NAN __builtin_nanf("")
#define INFINITY __builtin_inff()

#define isnan __builtin_isnan
#define signbit __builtin_signbit
#define fabs __builtin_fabs
#define fabsf __builtin_fabsf
#define copysign __builtin_copysign
#define copysignf __builtin_copysignf
#define sqrt __builtin_elementwise_sqrt
#define sqrtf __builtin_elementwise_sqrt

double floor(double value);
double ceil(double value);
double trunc(double value);
double nearbyint(double value);

// A whole number near a float is itself a float, so these are exact.
#define floorf(value) ((float)floor(value))
#define ceilf(value) ((float)ceil(value))
#define truncf(value) ((float)trunc(value))
#define nearbyintf(value) ((float)nearbyint(value))
