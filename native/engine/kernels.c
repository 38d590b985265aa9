// Compiled once for each instruction set, with KERNEL_ENTRY as the name of that build.
#include "kernels.h"

#include <wasm-rt.h>

// wasm2c passes every import an instance, and emits functions that this module never calls.
#pragma clang diagnostic ignored "-Wunused"
#pragma clang diagnostic ignored "-Wunused-parameter"

#include "line.h"

// Declared static first, so that the three builds do not clash and what is unused is dropped.
struct Z_kernels_instance_t;
static void Z_kernels_init_module(void);
static void Z_kernels_instantiate(struct Z_kernels_instance_t *, Accessors *);
static void Z_kernels_free(struct Z_kernels_instance_t *);
static void Z_kernelsZ_sweep(struct Z_kernels_instance_t *, uint32_t, uint64_t, uint64_t, uint64_t,
                             uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t);

// The kernels have no memory and no table, so they need no wasm runtime.
#define wasm_rt_trap(trap) __builtin_trap()

#pragma clang attribute push(__attribute__((always_inline)), apply_to = function)
#include "translated.c"
#pragma clang attribute pop

void KERNEL_ENTRY(const KernelCall *call) {
  Accessors accessors = {
      .findings = call->findings,
      .first_tick = read_ticks(),
      .nanoseconds_per_tick = call->nanoseconds_per_tick,
      .has_clflushopt = call->has_clflushopt,
  };
  Z_kernels_instance_t instance = {.Z_line_instance = &accessors};
  const uint64_t *operands = call->sweep->operands;
  Z_kernelsZ_sweep(&instance, call->sweep->kernel, call->start, call->end, call->limit, operands[0],
                   operands[1], operands[2], operands[3], operands[4], operands[5]);
}
