// Bound by memory: updates at random places in 64 MiB, which no cache holds.
#include "kernel.h"

enum { SLOTS = 16 << 20, UPDATES = 1 << 20 };
static uint32_t slots[SLOTS];

uint32_t kernel(void) {
  uint32_t state = 4, checksum = 0;
  for (int i = 0; i < UPDATES; i++) slots[next_random(&state) % SLOTS] += i;
  // The same places again, which leaves them zero for the next job.
  state = 4;
  for (int i = 0; i < UPDATES; i++) {
    uint32_t *slot = &slots[next_random(&state) % SLOTS];
    checksum = mix(checksum, *slot);
    *slot = 0;
  }
  return checksum;
}
