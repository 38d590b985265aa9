// One CPU's way through a job: sweep by sweep, segment by segment, chunk by chunk.
#include "processor.h"
#include "state.h"

// A burst ends with the first chunk after 1/512 of a second.
enum { BURSTS_PER_SECOND = 512 };

static EngineState *const engine = &engine_state;

void worker_begin_sweep(Worker *worker, uint32_t sweep) {
  worker->cursor = (Cursor){.sweep = sweep};
  if (sweep == engine->job.sweep_count) return;
  bool downward = engine->sweeps[sweep].downward;
  worker->cursor.segment = downward ? worker->highest_segment : worker->lowest_segment;
  findings_begin_sweep(&worker->findings, engine->job.first_sweep + sweep, downward);
}

static bool is_done(const Worker *worker) {
  return worker->cursor.sweep == engine->job.sweep_count || SHARED_READ(engine->aborted);
}

// A unit waits for all units of earlier sweeps and, in a serial job, for those before it in its own.
static bool may_run(const Worker *worker) {
  if (is_done(worker)) return false;
  const Cursor *cursor = &worker->cursor;
  uint32_t count = engine->job.segment_count;
  bool downward = engine->sweeps[cursor->sweep].downward;
  uint32_t turn = downward ? count - 1 - cursor->segment : cursor->segment;
  uint32_t units_before = cursor->sweep * count + (engine->job.serial ? turn : 0);
  return SHARED_READ(engine->finished_units) >= units_before;
}

static uint64_t smaller(uint64_t left, uint64_t right) { return left < right ? left : right; }

// Goes back over the end of a sweep, which is all that the caches can still hold.
static void flush_last_lines(uint32_t index, bool downward) {
  uint64_t left_bytes = engine->hooks.cache_bytes / LINE_BYTES * LINE_BYTES;
  bool has_clflushopt = engine->has_clflushopt;
  while (index != NO_SEGMENT && left_bytes > 0) {
    const Segment *segment = &engine->segments[index];
    uint64_t bytes = smaller(left_bytes, segment->end - segment->start);
    uint64_t start = downward ? segment->start : segment->end - bytes;
    for (uint64_t line = start; line < start + bytes; line += LINE_BYTES) {
      flush_line(line, has_clflushopt);
    }
    left_bytes -= bytes;
    index = downward ? segment->above : segment->below;
  }
  memory_fence();
}

static void finish_unit(Worker *worker, const Segment *segment, bool downward) {
  Cursor *cursor = &worker->cursor;
  uint32_t next = downward ? segment->below : segment->above;
  if (next != NO_SEGMENT) {
    *cursor = (Cursor){.sweep = cursor->sweep, .segment = next};
  } else {
    if (engine->hooks.flush_caches) engine->hooks.flush_caches(segment->cpu);
    else flush_last_lines(cursor->segment, downward);
    worker_begin_sweep(worker, cursor->sweep + 1);
  }
  findings_offer(&worker->findings);
  __atomic_add_fetch(&engine->finished_units, 1, __ATOMIC_ACQ_REL);
}

static void run_chunk(Worker *worker) {
  Cursor *cursor = &worker->cursor;
  const Sweep *sweep = &engine->sweeps[cursor->sweep];
  const Segment *segment = &engine->segments[cursor->segment];
  uint64_t left_bytes = segment->end - segment->start - cursor->passed_bytes;
  uint64_t bytes = smaller(sweep->chunk_bytes, left_bytes);
  uint64_t start = segment->start + (sweep->downward ? left_bytes - bytes : cursor->passed_bytes);

  SHARED_WRITE(worker->address, start);
  engine->run_kernel(&(KernelCall){
      .sweep = sweep,
      .start = start,
      .end = start + bytes,
      .limit = segment->limit,
      .findings = &worker->findings,
      .nanoseconds_per_tick = engine->nanoseconds_per_tick,
      .has_clflushopt = engine->has_clflushopt,
  });
  if (++cursor->repeat < sweep->repeats) return;

  cursor->repeat = 0;
  cursor->passed_bytes += bytes;
  SHARED_WRITE(worker->swept_bytes, worker->swept_bytes + bytes);
  if (bytes == left_bytes) finish_unit(worker, segment, sweep->downward);
}

static void run_burst(Worker *worker, uint32_t cpu) {
  SHARED_WRITE(worker->busy, true);
  engine->hooks.enter_burst(cpu, engine->job.uncached);
  uint64_t first_tick = read_ticks();
  uint64_t burst_ticks = engine->hooks.ticks_per_second / BURSTS_PER_SECOND;
  do {
    run_chunk(worker);
  } while (may_run(worker) && read_ticks() - first_tick < burst_ticks);
  engine->hooks.leave_burst(cpu, engine->job.uncached);
  SHARED_WRITE(worker->busy, may_run(worker));
}

static bool take_over(Worker *worker) {
  uint32_t ready = WORKER_READY;
  return SHARED_READ(worker->state) == ready &&
         __atomic_compare_exchange_n(&worker->state, &ready, WORKER_RUNNING, false,
                                     __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
}

static void leave_job(Worker *worker) {
  SHARED_WRITE(worker->busy, false);
  SHARED_WRITE(worker->state, WORKER_OUT);
  __atomic_sub_fetch(&engine->cpus_in_job, 1, __ATOMIC_ACQ_REL);
}

void worker_dismiss(Worker *worker) {
  if (take_over(worker)) leave_job(worker);
}

bool engine_work(uint32_t cpu) {
  // Between jobs the storage may be moving, so it is not touched.
  if (engine_finished() || cpu >= engine->cpu_count) return false;
  Worker *worker = &engine->workers[cpu];
  if (!take_over(worker)) return false;

  bool runs = may_run(worker);
  if (runs) run_burst(worker, cpu);
  findings_offer(&worker->findings);
  if (is_done(worker)) {
    leave_job(worker);
    return runs;
  }
  SHARED_WRITE(worker->state, WORKER_READY);
  if (!runs) engine->hooks.relax(cpu);
  return runs;
}

bool engine_awaits_others(uint32_t cpu) {
  for (uint32_t other = 0; other < engine->cpu_count; other++) {
    const Worker *worker = &engine->workers[other];
    if (other != cpu && SHARED_READ(worker->state) == WORKER_READY && may_run(worker)) return true;
  }
  return false;
}
