// hold-bit FILE OFFSET BIT VALUE: keeps one bit of one byte at VALUE until its input closes.
//
// This is C because it needs an atomic operation on a shared mapping. Reading the byte and writing
// it back would now and then undo the guest's own write to the other seven bits.
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

// A sweep takes milliseconds at least, so this rest misses none and leaves the core to the guest.
static const struct timespec Rest = {.tv_nsec = 200 * 1000};

int main(int count, char **arguments) {
  if (count != 5) {
    fputs("usage: hold-bit FILE OFFSET BIT VALUE\n", stderr);
    return 2;
  }
  const off_t offset = strtoll(arguments[2], NULL, 10);
  const uint8_t mask = 1u << atoi(arguments[3]);
  const uint8_t wanted = atoi(arguments[4]) ? mask : 0;

  const off_t within = offset % sysconf(_SC_PAGESIZE);
  const int file = open(arguments[1], O_RDWR);
  uint8_t *page = mmap(NULL, within + 1, PROT_READ | PROT_WRITE, MAP_SHARED, file, offset - within);
  if (page == MAP_FAILED) {
    perror(arguments[1]);
    return 1;
  }

  uint8_t *cell = page + within;
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  do {
    if ((__atomic_load_n(cell, __ATOMIC_RELAXED) & mask) == wanted) continue;
    if (wanted) __atomic_fetch_or(cell, mask, __ATOMIC_RELAXED);
    else __atomic_fetch_and(cell, (uint8_t)~mask, __ATOMIC_RELAXED);
  } while (ppoll(&input, 1, &Rest, NULL) <= 0);
  return 0;
}
