#include "processor.h"
#include "state.h"

size_t engine_report_bytes(void) {
  return sizeof(ReportHeader) + engine_state.cpu_count * sizeof(CpuProgress) +
         MAX_LISTED * sizeof(Mismatch);
}

static uint32_t sweeps_done(void) {
  const JobHeader *job = &engine_state.job;
  if (job->segment_count == 0) return job->sweep_count;
  return SHARED_READ(engine_state.finished_units) / job->segment_count;
}

size_t engine_poll(void *report) {
  // Read before the findings, so that a report that says "finished" holds the last of them.
  ReportHeader header = {.finished = engine_finished()};
  header.sweeps_done = sweeps_done();

  uint8_t *next = (uint8_t *)report + sizeof header;
  for (uint32_t cpu = 0; cpu < engine_state.cpu_count; cpu++) {
    Worker *worker = &engine_state.workers[cpu];
    if (worker->lowest_segment == NO_SEGMENT) continue;
    CpuProgress progress = {
        .cpu = cpu,
        .busy = SHARED_READ(worker->busy),
        .swept_bytes = SHARED_READ(worker->swept_bytes),
        .address = SHARED_READ(worker->address),
    };
    __builtin_memcpy(next, &progress, sizeof progress);
    next += sizeof progress;
    header.cpu_count++;
  }

  for (uint32_t cpu = 0; cpu < engine_state.cpu_count; cpu++) {
    Worker *worker = &engine_state.workers[cpu];
    findings_take(&worker->findings, SHARED_READ(worker->state) == WORKER_OUT, &header, next);
  }
  __builtin_memcpy(report, &header, sizeof header);
  return (size_t)(next - (uint8_t *)report) + header.listed_count * sizeof(Mismatch);
}
