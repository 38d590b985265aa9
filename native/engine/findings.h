// What one CPU has found, on its way to the CPU that polls. There is no lock: neither side ever
// waits for the other, so a hung worker cannot hang the program.
#pragma once

#include <stdbool.h>

#include "layout.h"

typedef struct {
  // A kernel leaves the two sides of a wrong line here, which keeps them off its stack.
  _Alignas(LINE_BYTES) uint64_t expected_line[8];
  uint64_t actual_line[8];

  // The worker alone moves `written`, and the poller alone moves `taken`.
  Mismatch *ring;
  uint32_t capacity;  // A power of two.
  uint32_t written;
  uint32_t taken;
  bool listing;

  // The worker adds to `pending`, and moves it to `offered` whenever the poller has emptied that.
  bool offer_stands;
  Tally pending;
  Tally offered;

  uint16_t cpu;
  uint16_t word_bytes;
  uint32_t sweep;
  bool downward;
  bool any_found;
  uint64_t run;
  uint64_t run_continues_at;
} Findings;

// For the worker.
void findings_begin_sweep(Findings *findings, uint32_t sweep, bool downward);
void findings_add_line(Findings *findings, uint64_t address);
void findings_add_word(Findings *findings, uint64_t address, uint32_t expected, uint32_t actual);
void findings_offer(Findings *findings);

// For the poller. Adds to `header`, and to the list at `listed`, which need not be aligned.
// `resting` says that the worker is out of the job, so that its own tally may be taken too.
void findings_take(Findings *findings, bool resting, ReportHeader *header, uint8_t *listed);
