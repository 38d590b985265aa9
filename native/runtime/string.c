// The four functions that a compiler may call from any C. They use string instructions, since a
// plain loop would itself be compiled into a call to one of them.
#include <stddef.h>
#include <stdint.h>

void *memcpy(void *target, const void *source, size_t bytes) {
  void *cursor = target;
  size_t words = bytes / sizeof(uint32_t);
  size_t rest = bytes % sizeof(uint32_t);
  __asm__ volatile("rep movsl" : "+D"(cursor), "+S"(source), "+c"(words) : : "memory");
  __asm__ volatile("rep movsb" : "+D"(cursor), "+S"(source), "+c"(rest) : : "memory");
  return target;
}

void *memmove(void *target, const void *source, size_t bytes) {
  if ((uintptr_t)target - (uintptr_t)source >= bytes) return memcpy(target, source, bytes);
  // Not `std; rep movsb`: a firmware interrupt handler may assume that the direction flag is clear.
  volatile uint8_t *to = target;
  const uint8_t *from = source;
  while (bytes--) to[bytes] = from[bytes];
  return target;
}

void *memset(void *target, int value, size_t bytes) {
  void *cursor = target;
  size_t words = bytes / sizeof(uint32_t);
  size_t rest = bytes % sizeof(uint32_t);
  uint32_t word = (uint8_t)value * 0x01010101u;
  __asm__ volatile("rep stosl" : "+D"(cursor), "+c"(words) : "a"(word) : "memory");
  __asm__ volatile("rep stosb" : "+D"(cursor), "+c"(rest) : "a"(word) : "memory");
  return target;
}

int memcmp(const void *left, const void *right, size_t bytes) {
  const uint8_t *first = left;
  const uint8_t *second = right;
  for (size_t index = 0; index < bytes; index++) {
    if (first[index] != second[index]) return first[index] - second[index];
  }
  return 0;
}
