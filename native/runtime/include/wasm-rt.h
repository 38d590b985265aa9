// The part of wasm2c 1.0.32's runtime interface that our modules use. Its names are wasm2c's.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// There are no guard pages in the firmware, so each access to wasm memory is checked in code.
#define WASM_RT_MEMCHECK_SIGNAL_HANDLER 0

// Only a module that recurses, and runs on one CPU, asks for the depth count.
#ifdef WASM_RT_MAX_CALL_STACK_DEPTH
#define WASM_RT_USE_STACK_DEPTH_COUNT 1
#else
#define WASM_RT_USE_STACK_DEPTH_COUNT 0
#endif
extern uint32_t wasm_rt_call_stack_depth;

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define wasm_rt_memcpy __builtin_memcpy
#define wasm_rt_unreachable __builtin_unreachable

#define WASM_PAGE_BYTES 65536

typedef enum {
  WASM_RT_TRAP_OOB = 1,
  WASM_RT_TRAP_INT_OVERFLOW,
  WASM_RT_TRAP_DIV_BY_ZERO,
  WASM_RT_TRAP_INVALID_CONVERSION,
  WASM_RT_TRAP_UNREACHABLE,
  WASM_RT_TRAP_CALL_INDIRECT,
  WASM_RT_TRAP_EXHAUSTION,
} wasm_rt_trap_t;

typedef enum {
  WASM_RT_I32,
  WASM_RT_I64,
  WASM_RT_F32,
  WASM_RT_F64,
  WASM_RT_FUNCREF,
  WASM_RT_EXTERNREF,
} wasm_rt_type_t;

typedef struct {
  uint8_t *data;
  uint32_t pages;
  uint32_t max_pages;
  uint32_t size;
} wasm_rt_memory_t;

typedef void (*wasm_rt_function_ptr_t)(void);

typedef struct {
  uint32_t func_type;
  wasm_rt_function_ptr_t func;
  void *module_instance;
} wasm_rt_funcref_t;

typedef struct {
  wasm_rt_funcref_t *data;
  uint32_t size;
} wasm_rt_funcref_table_t;

typedef void *wasm_rt_externref_t;

typedef struct {
  wasm_rt_externref_t *data;
  uint32_t size;
} wasm_rt_externref_table_t;

#define wasm_rt_funcref_null_value ((wasm_rt_funcref_t){0})
#define wasm_rt_externref_null_value NULL

// The program that embeds a module defines this one.
_Noreturn void wasm_rt_trap(wasm_rt_trap_t trap);

// Gives the zeroed pages that the one module with a memory will live and grow in.
void wasm_rt_provide_memory(void *pages, uint32_t bytes);

bool wasm_rt_is_initialized(void);
uint32_t wasm_rt_register_func_type(uint32_t parameter_count, uint32_t result_count, ...);
void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint32_t pages, uint32_t max_pages);
uint32_t wasm_rt_grow_memory(wasm_rt_memory_t *memory, uint32_t added_pages);
void wasm_rt_free_memory(wasm_rt_memory_t *memory);
void wasm_rt_allocate_funcref_table(wasm_rt_funcref_table_t *table, uint32_t size, uint32_t max);
void wasm_rt_free_funcref_table(wasm_rt_funcref_table_t *table);
