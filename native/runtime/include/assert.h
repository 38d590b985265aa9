#pragma once

#include "wasm-rt.h"

#define assert(condition) ((condition) ? (void)0 : wasm_rt_trap(WASM_RT_TRAP_UNREACHABLE))
