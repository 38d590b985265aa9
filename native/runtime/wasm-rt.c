// A wasm2c runtime with no allocator: one memory, in pages that the program provides, and one table.
#include "wasm-rt.h"

#include <stdarg.h>

#define TABLE_CAPACITY 1024
#define TYPE_CODE_BITS 3
#define MAX_TYPE_CODES 21
#define TYPE_CAPACITY 256

uint32_t wasm_rt_call_stack_depth;

static uint8_t *provided_data;
static uint32_t provided_pages;

void wasm_rt_provide_memory(void *pages, uint32_t bytes) {
  provided_data = pages;
  provided_pages = bytes / WASM_PAGE_BYTES;
}

bool wasm_rt_is_initialized(void) { return true; }

// Equal signatures must get equal numbers, and none may get 0, which marks an empty table entry.
uint32_t wasm_rt_register_func_type(uint32_t parameter_count, uint32_t result_count, ...) {
  static uint64_t signatures[TYPE_CAPACITY];
  static uint32_t count;
  if (parameter_count + result_count >= MAX_TYPE_CODES) wasm_rt_trap(WASM_RT_TRAP_EXHAUSTION);

  uint64_t signature = result_count + 1;
  va_list types;
  va_start(types, result_count);
  for (uint32_t index = 0; index < parameter_count + result_count; index++) {
    signature = signature << TYPE_CODE_BITS | va_arg(types, unsigned);
  }
  va_end(types);

  for (uint32_t index = 0; index < count; index++) {
    if (signatures[index] == signature) return index + 1;
  }
  if (count == TYPE_CAPACITY) wasm_rt_trap(WASM_RT_TRAP_EXHAUSTION);
  signatures[count] = signature;
  return ++count;
}

void wasm_rt_allocate_memory(wasm_rt_memory_t *memory, uint32_t pages, uint32_t max_pages) {
  *memory = (wasm_rt_memory_t){
      .data = provided_data,
      .max_pages = max_pages < provided_pages ? max_pages : provided_pages,
  };
  if (wasm_rt_grow_memory(memory, pages) == UINT32_MAX) wasm_rt_trap(WASM_RT_TRAP_OOB);
}

uint32_t wasm_rt_grow_memory(wasm_rt_memory_t *memory, uint32_t added_pages) {
  uint32_t old_pages = memory->pages;
  if (added_pages > memory->max_pages - old_pages) return UINT32_MAX;
  memory->pages += added_pages;
  memory->size = memory->pages * WASM_PAGE_BYTES;
  return old_pages;
}

void wasm_rt_free_memory(wasm_rt_memory_t *memory) { *memory = (wasm_rt_memory_t){0}; }

void wasm_rt_allocate_funcref_table(wasm_rt_funcref_table_t *table, uint32_t size, uint32_t max) {
  static wasm_rt_funcref_t entries[TABLE_CAPACITY];
  if (size > TABLE_CAPACITY || size > max) wasm_rt_trap(WASM_RT_TRAP_OOB);
  *table = (wasm_rt_funcref_table_t){.data = entries, .size = size};
}

void wasm_rt_free_funcref_table(wasm_rt_funcref_table_t *table) { table->size = 0; }
