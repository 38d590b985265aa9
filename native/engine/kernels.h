// The three builds of native/kernels/.
#pragma once

#include <stdbool.h>

#include "findings.h"
#include "layout.h"

enum { TICK_FRACTION_BITS = 24 };

typedef struct {
  const Sweep *sweep;
  uint64_t start;
  uint64_t end;
  uint64_t limit;
  Findings *findings;
  // In fixed point, with TICK_FRACTION_BITS.
  uint64_t nanoseconds_per_tick;
  bool has_clflushopt;
} KernelCall;

typedef void KernelEntry(const KernelCall *call);

KernelEntry run_kernel_sse2, run_kernel_avx2, run_kernel_avx512;
