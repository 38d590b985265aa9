// The record that a logic analyser on the memory bus waits for.
#include "trigger.h"

#include "engine.h"
#include "processor.h"

typedef struct {
  uint64_t signature;
  uint64_t address;
  Word expected;
  Word actual;
  Word wrong_bits;
} TriggerRecord;

// One whole line, so that it crosses the bus in one burst.
_Static_assert(sizeof(TriggerRecord) == LINE_BYTES, "trigger");
static _Alignas(LINE_BYTES) volatile TriggerRecord record;

bool trigger_armed;
static bool being_written;

uint64_t engine_arm_trigger(void) {
  trigger_armed = true;
  return (uintptr_t)&record;
}

void trigger_write(uint64_t address, Word expected, Word actual) {
  // No CPU waits for another, and two at once would mix their errors.
  if (__atomic_exchange_n(&being_written, true, __ATOMIC_ACQUIRE)) return;
  record.address = address;
  record.expected = expected;
  record.actual = actual;
  record.wrong_bits = (Word){expected.low ^ actual.low, expected.high ^ actual.high};
  record.signature = UINT64_C(0xDEADBEEFDEADBEEF);
  flush_line((uintptr_t)&record, false);
  memory_fence();
  SHARED_WRITE(being_written, false);
}
