// The engine as a Linux process. It answers effects/linux/runner.ts on its standard input and
// output, one request at a time, and ends when its input does.
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "runner.h"

// In the order of REQUESTS in effects/linux/runner.ts.
enum { INIT, LOCK, ADD_WORKER, START, AWAIT, POLL, STOP_LISTING, ABORT };

// `payload_bytes` follow each of these.
typedef struct {
  uint32_t kind;
  uint32_t payload_bytes;
  uint64_t first;
  uint64_t second;
} Request;

typedef struct {
  uint32_t error;
  uint32_t payload_bytes;
} Reply;

enum { LARGEST_PAYLOAD_BYTES = 1 << 20, STORAGE_ALIGNMENT = 64, EXIT_BAD_REQUEST = 2 };

// Of the request, and then of its reply.
static union {
  uint8_t bytes[LARGEST_PAYLOAD_BYTES];
  struct {
    uint32_t instruction_sets;
    uint32_t megahertz;
  } processor;
} payload;

// Linux saves the vector registers itself, and lets no program switch the caches off.
static void mark_burst(uint32_t cpu, bool uncached) { (void)cpu, (void)uncached; }

static Reply init(uint32_t cpu_count) {
  void *storage;
  int error = posix_memalign(&storage, STORAGE_ALIGNMENT, engine_storage_bytes(cpu_count));
  if (error) return (Reply){.error = error};
  EngineHooks hooks = {
      .enter_burst = mark_burst,
      .leave_burst = mark_burst,
      .cache_bytes = processor_cache_bytes(),
      .relax = workers_relax,
      .ticks_per_second = processor_ticks_per_second(),
  };
  engine_init(storage, cpu_count, &hooks);
  if (engine_report_bytes() > sizeof payload) return (Reply){.error = E2BIG};
  payload.processor.instruction_sets = processor_instruction_sets();
  payload.processor.megahertz = (uint32_t)(hooks.ticks_per_second / 1000000);
  return (Reply){.payload_bytes = sizeof payload.processor};
}

static Reply answer(const Request *request) {
  switch (request->kind) {
    case INIT:
      return init((uint32_t)request->first);
    case LOCK:
      return (Reply){.error = memory_lock(request->first, request->second)};
    case ADD_WORKER:
      return (Reply){.error = workers_add((uint32_t)request->first)};
    case START:
      if (!engine_start(payload.bytes, request->payload_bytes)) return (Reply){.error = EINVAL};
      workers_announce_job();
      return (Reply){0};
    case AWAIT:
      workers_await_job((uint32_t)request->first);
      return (Reply){0};
    case POLL:
      return (Reply){.payload_bytes = (uint32_t)engine_poll(payload.bytes)};
    case STOP_LISTING:
      engine_stop_listing();
      return (Reply){0};
    case ABORT:
      engine_abort();
      return (Reply){0};
    default:
      return (Reply){.error = ENOSYS};
  }
}

int main(void) {
  if (isatty(STDIN_FILENO)) {
    fputs("rowcall-runner is started by 'rowcall host'\n", stderr);
    return EXIT_BAD_REQUEST;
  }
  // A service manager signals every process at once, and a clean stop still needs this one.
  signal(SIGINT, SIG_IGN);
  signal(SIGTERM, SIG_IGN);
  signal(SIGHUP, SIG_IGN);

  Request request;
  while (fread(&request, sizeof request, 1, stdin) == 1) {
    size_t bytes = request.payload_bytes;
    if (bytes > sizeof payload || fread(&payload, 1, bytes, stdin) != bytes) {
      return EXIT_BAD_REQUEST;
    }
    Reply reply = answer(&request);
    fwrite(&reply, sizeof reply, 1, stdout);
    fwrite(&payload, 1, reply.payload_bytes, stdout);
    if (fflush(stdout) != 0) break;
  }
  return EXIT_SUCCESS;
}
