#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <time.h>

#include "runner.h"

enum { YIELDS_BEFORE_NAPS = 2000, NAP_NS = 50000 };
// Where all of a process's memory is locked or limited, 8 MiB for each CPU would add up.
enum { STACK_BYTES = 256 << 10 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t job_started = PTHREAD_COND_INITIALIZER;
static pthread_cond_t job_finished = PTHREAD_COND_INITIALIZER;
static uint64_t job_number;

// How often this thread has waited for the others since it last worked.
static _Thread_local uint64_t wait_count;

// A barrier is mostly brief, but when the CPUs take turns it is long, and should leave them idle.
void workers_relax(uint32_t cpu) {
  (void)cpu;
  if (++wait_count < YIELDS_BEFORE_NAPS) sched_yield();
  else nanosleep(&(struct timespec){.tv_nsec = NAP_NS}, NULL);
}

// A call that neither works nor waits means that this CPU is out of the job.
static void do_share(uint32_t cpu) {
  for (;;) {
    uint64_t earlier_waits = wait_count;
    if (engine_work(cpu)) wait_count = 0;
    else if (wait_count == earlier_waits) return;
  }
}

static void *serve(void *cpu) {
  for (uint64_t served_number = 0;;) {
    pthread_mutex_lock(&lock);
    if (engine_finished()) pthread_cond_signal(&job_finished);
    while (job_number == served_number) pthread_cond_wait(&job_started, &lock);
    served_number = job_number;
    pthread_mutex_unlock(&lock);
    do_share((uint32_t)(uintptr_t)cpu);
  }
}

int workers_add(uint32_t cpu) {
  if (cpu >= CPU_SETSIZE) return EINVAL;
  cpu_set_t only;
  CPU_ZERO(&only);
  CPU_SET(cpu, &only);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  pthread_t thread;
  int error = pthread_attr_setaffinity_np(&attributes, sizeof only, &only);
  if (!error) error = pthread_create(&thread, &attributes, serve, (void *)(uintptr_t)cpu);
  pthread_attr_destroy(&attributes);
  return error;
}

void workers_announce_job(void) {
  pthread_mutex_lock(&lock);
  job_number++;
  pthread_mutex_unlock(&lock);
  pthread_cond_broadcast(&job_started);
}

void workers_await_job(uint32_t timeout_ms) {
  struct timespec deadline;
  clock_gettime(CLOCK_MONOTONIC, &deadline);
  int64_t nanoseconds = deadline.tv_nsec + timeout_ms * INT64_C(1000000);
  deadline.tv_sec += nanoseconds / 1000000000;
  deadline.tv_nsec = nanoseconds % 1000000000;

  pthread_mutex_lock(&lock);
  int error = 0;
  while (!error && !engine_finished()) {
    error = pthread_cond_clockwait(&job_finished, &lock, CLOCK_MONOTONIC, &deadline);
  }
  pthread_mutex_unlock(&lock);
}
