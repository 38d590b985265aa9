// The yardsticks: plain C, with none of the engine. They are linked into a copy of the runner,
// because two locked gigabytes can differ in speed by more than a kernel and its limit do.
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint64_t Line __attribute__((vector_size(64)));
typedef volatile uint64_t Word;
typedef volatile uint32_t HalfWord;

// No job of the engine starts with this.
#define LOOP_MARK UINT32_MAX
#define PATTERN UINT64_C(0x5a5a5a5aa5a5a5a5)
#define EACH(Type, item) for (Type *item = (Type *)start; item < (Type *)end; item++)
// Returns what it read, so that the compiler must read it.
#define LOOP(name) static uint64_t name(char *start, char *end)

enum { PAGE_BYTES = 4096, BLOCK_BYTES = 4 << 20, SPACING = 20 };

static const Line FILLING = (Line){0} + PATTERN;

// The fastest ways that are known here. The kernels use the second.
static void prefetch_page(Line *line) {
  __builtin_prefetch((void *)(((uintptr_t)line + 4 * PAGE_BYTES) & -PAGE_BYTES), 0, 2);
}

static void prefetch_page_and_line(Line *line) {
  prefetch_page(line);
  __builtin_prefetch(line + 48, 0, 3);
}

LOOP(fill_cached) {
  EACH(volatile Line, line) *line = FILLING;
  return 0;
}

LOOP(fill_prefetching) {
  EACH(Line, line) {
    prefetch_page(line);
    *(volatile Line *)line = FILLING;
  }
  return 0;
}

LOOP(fill_prefetching_twice) {
  EACH(Line, line) {
    prefetch_page_and_line(line);
    *(volatile Line *)line = FILLING;
  }
  return 0;
}

LOOP(fill_streaming) {
  EACH(Line, line) __builtin_nontemporal_store(FILLING, line);
  return 0;
}

LOOP(fill_memset) {
  memset(start, 0x5a, (size_t)(end - start));
  return 0;
}

LOOP(read_plain) {
  Line sum = {0};
  EACH(Line, line) sum ^= *line;
  return __builtin_reduce_or(sum);
}

LOOP(read_prefetching) {
  Line sum = {0};
  EACH(Line, line) {
    prefetch_page(line);
    sum ^= *line;
  }
  return __builtin_reduce_or(sum);
}

LOOP(read_prefetching_twice) {
  Line sum = {0};
  EACH(Line, line) {
    prefetch_page_and_line(line);
    sum ^= *line;
  }
  return __builtin_reduce_or(sum);
}

LOOP(modify_cached) {
  EACH(Line, line) *line = ~*line;
  return 0;
}

LOOP(modify_prefetching) {
  EACH(Line, line) {
    prefetch_page(line);
    *line = ~*line;
  }
  return 0;
}

LOOP(modify_prefetching_twice) {
  EACH(Line, line) {
    prefetch_page_and_line(line);
    *line = ~*line;
  }
  return 0;
}

LOOP(modify_streaming) {
  EACH(Line, line) __builtin_nontemporal_store(~*line, line);
  return 0;
}

static uint64_t xorshift(uint64_t state) {
  state ^= state << 13;
  state ^= state >> 7;
  return state ^ state << 17;
}

LOOP(random_fill) {
  uint64_t state = PATTERN;
  EACH(Word, word) *word = state = xorshift(state);
  return 0;
}

LOOP(random_check) {
  uint64_t state = PATTERN, wrong = 0;
  EACH(Word, word) wrong |= *word ^ (state = xorshift(state));
  return wrong;
}

LOOP(random_invert) {
  uint64_t state = PATTERN, wrong = 0;
  EACH(Word, word) {
    wrong |= *word ^ (state = xorshift(state));
    *word = ~state;
  }
  return wrong;
}

static void copy_block(Word *target, char *start) {
  char *end = start + BLOCK_BYTES;
  EACH(Word, word) *target++ = *word;
}

LOOP(block_move) {
  for (char *low = start; low + 2 * BLOCK_BYTES <= end; low += 2 * BLOCK_BYTES) {
    copy_block((Word *)(low + BLOCK_BYTES), low);
    copy_block((Word *)low, low + BLOCK_BYTES);
  }
  return 0;
}

LOOP(modulo_twenty) {
  HalfWord *first = (HalfWord *)start, *last = (HalfWord *)end - SPACING;
  uint32_t wrong = 0;
  for (HalfWord *word = first; word <= last; word += SPACING) *word = (uint32_t)PATTERN;
  for (HalfWord *word = first; word <= last; word += SPACING) {
    for (int between = 1; between < SPACING; between++) word[between] = (uint32_t)~PATTERN;
  }
  for (HalfWord *word = first; word <= last; word += SPACING) wrong |= *word ^ (uint32_t)PATTERN;
  return wrong;
}

typedef uint64_t Loop(char *start, char *end);

// In the order of LOOPS in loops.ts.
static Loop *const LOOPS[] = {
    fill_cached, fill_prefetching, fill_prefetching_twice, fill_streaming, fill_memset,
    read_plain, read_prefetching, read_prefetching_twice,
    modify_cached, modify_prefetching, modify_prefetching_twice, modify_streaming,
    random_fill, random_check, random_invert, block_move, modulo_twenty,
};

// One CPU's part of a sweep.
typedef struct {
  uint64_t loop, cpu, start, end;
} Share;

static void *run_share(void *argument) {
  const Share *share = argument;
  return (void *)LOOPS[share->loop]((char *)share->start, (char *)share->end);
}

static void run_shares(Share *shares, uint64_t count) {
  static pthread_t threads[CPU_SETSIZE];
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  for (uint64_t index = 0; index < count; index++) {
    cpu_set_t only;
    CPU_ZERO(&only);
    CPU_SET(shares[index].cpu, &only);
    pthread_attr_setaffinity_np(&attributes, sizeof only, &only);
    if (pthread_create(&threads[index], &attributes, run_share, &shares[index])) abort();
  }
  for (uint64_t index = 0; index < count; index++) pthread_join(threads[index], NULL);
  pthread_attr_destroy(&attributes);
}

bool __real_engine_start(const void *job, size_t job_bytes);

// The linker sends the runner's jobs here first.
bool __wrap_engine_start(const void *job, size_t job_bytes) {
  static struct {
    uint64_t mark;
    Share shares[CPU_SETSIZE];
  } request;
  bool fits = job_bytes >= sizeof request.mark && job_bytes <= sizeof request;
  if (fits) memcpy(&request, job, job_bytes);
  if (!fits || request.mark != LOOP_MARK) return __real_engine_start(job, job_bytes);
  run_shares(request.shares, job_bytes / sizeof(Share));
  return true;
}
