// Integers and branches: quicksort of random numbers.
#include "kernel.h"

enum { COUNT = 200000, SHORT_RUN = 12 };
static uint32_t numbers[COUNT];

static void insertion_sort(uint32_t *items, int count) {
  for (int i = 1; i < count; i++) {
    uint32_t item = items[i];
    int at = i;
    for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

static void quicksort(uint32_t *items, int count) {
  while (count > SHORT_RUN) {
    uint32_t pivot = items[(count - 1) / 2];
    int low = -1, high = count;
    for (;;) {
      do low++; while (items[low] < pivot);
      do high--; while (items[high] > pivot);
      if (low >= high) break;
      uint32_t item = items[low];
      items[low] = items[high];
      items[high] = item;
    }
    quicksort(items, high + 1);
    items += high + 1;
    count -= high + 1;
  }
  insertion_sort(items, count);
}

uint32_t kernel(void) {
  uint32_t state = 1, checksum = 0;
  for (int i = 0; i < COUNT; i++) numbers[i] = next_random(&state);
  quicksort(numbers, COUNT);
  for (int i = 0; i < COUNT; i++) checksum = mix(checksum, numbers[i]);
  return checksum;
}
