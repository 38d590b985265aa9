#include "findings.h"

#include "processor.h"
#include "tally.h"
#include "trigger.h"

void findings_begin_sweep(Findings *findings, uint32_t sweep, bool downward) {
  findings->sweep = sweep;
  findings->downward = downward;
  findings->run = 0;
}

ALWAYS_INLINE Word word_in(const volatile uint64_t *line, uint32_t offset, uint32_t word_bytes) {
  uint64_t low = line[offset / 8];
  if (word_bytes == 4) return (Word){(uint32_t)(low >> (offset % 8 * 8)), 0};
  return (Word){low, word_bytes == 16 ? line[offset / 8 + 1] : 0};
}

static Word reread(uint64_t address, uint32_t word_bytes) {
  flush_line(address, false);
  memory_fence();
  uint32_t offset = address % LINE_BYTES;
  return word_in(memory_at(address - offset), offset, word_bytes);
}

ALWAYS_INLINE bool has_room(const Findings *findings) {
  return SHARED_READ(findings->listing) &&
         findings->written - SHARED_READ(findings->taken) < findings->capacity;
}

// Runs are followed through listed and unlisted words alike, so a full ring does not cut one short.
ALWAYS_INLINE void add(Findings *findings, uint64_t address, uint32_t word_bytes, Word expected,
                       Word actual) {
  if (trigger_armed) trigger_write(address, expected, actual);
  findings->any_found = true;
  findings->run = address == findings->run_continues_at ? findings->run + 1 : 1;
  findings->run_continues_at = findings->downward ? address - word_bytes : address + word_bytes;
  Mismatch mismatch = {
      .address = address,
      .expected = expected,
      .actual = actual,
      .run = findings->run,
      .sweep = findings->sweep,
      .cpu = findings->cpu,
      .word_bytes = (uint16_t)word_bytes,
  };
  if (!has_room(findings)) {
    tally_mismatch(&findings->pending, &mismatch);
    return;
  }
  mismatch.reread = reread(address, word_bytes);
  findings->ring[findings->written & (findings->capacity - 1)] = mismatch;
  SHARED_WRITE(findings->written, findings->written + 1);
}

void findings_add_line(Findings *findings, uint64_t address) {
  uint32_t word_bytes = findings->word_bytes;
  for (uint32_t passed = 0; passed < LINE_BYTES; passed += word_bytes) {
    uint32_t offset = findings->downward ? LINE_BYTES - word_bytes - passed : passed;
    Word expected = word_in(findings->expected_line, offset, word_bytes);
    Word actual = word_in(findings->actual_line, offset, word_bytes);
    if (expected.low == actual.low && expected.high == actual.high) continue;
    add(findings, address + offset, word_bytes, expected, actual);
  }
}

void findings_add_word(Findings *findings, uint64_t address, uint32_t expected, uint32_t actual) {
  add(findings, address, sizeof expected, (Word){expected, 0}, (Word){actual, 0});
}

void findings_offer(Findings *findings) {
  if (findings->pending.count == 0 || SHARED_READ(findings->offer_stands)) return;
  findings->offered = findings->pending;
  findings->pending.count = 0;
  SHARED_WRITE(findings->offer_stands, true);
}

void findings_take(Findings *findings, bool resting, ReportHeader *header, uint8_t *listed) {
  uint32_t written = SHARED_READ(findings->written);
  for (uint32_t index = findings->taken; index != written; index++) {
    const Mismatch *mismatch = &findings->ring[index & (findings->capacity - 1)];
    if (header->listed_count == MAX_LISTED) {
      tally_mismatch(&header->unlisted, mismatch);
    } else {
      __builtin_memcpy(listed + header->listed_count++ * sizeof *mismatch, mismatch,
                       sizeof *mismatch);
    }
  }
  SHARED_WRITE(findings->taken, written);

  if (SHARED_READ(findings->offer_stands)) {
    tally_add(&header->unlisted, &findings->offered);
    SHARED_WRITE(findings->offer_stands, false);
  }
  if (resting) {
    tally_add(&header->unlisted, &findings->pending);
    findings->pending.count = 0;
  }
}
