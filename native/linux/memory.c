#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "runner.h"

// If memory runs out after all, Linux should end this process and not the user's.
static void volunteer_for_oom_killer(void) {
  FILE *score = fopen("/proc/self/oom_score_adj", "w");
  if (!score) return;
  fputs("1000", score);
  fclose(score);
}

static void raise_lock_limit(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_MEMLOCK, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_MEMLOCK, &limit);
}

int memory_lock(uint64_t start, uint64_t bytes) {
  volunteer_for_oom_killer();
  raise_lock_limit();
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE;
  void *pages = mmap((void *)start, bytes, PROT_READ | PROT_WRITE, flags, -1, 0);
  if (pages == MAP_FAILED) return errno;
  // Before 4.17, Linux takes the address for a hint.
  if (pages != (void *)start) return EEXIST;

  // Huge pages are faster, and keep neighbouring addresses neighbours in the chips.
  madvise(pages, bytes, MADV_HUGEPAGE);
  madvise(pages, bytes, MADV_DONTDUMP);
  return mlock(pages, bytes) == 0 ? 0 : errno;
}
