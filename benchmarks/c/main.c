// Usage: PROGRAM SECONDS. Repeats the kernel that it is linked with, and prints the best time in milliseconds and the
// checksum.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "kernel.h"

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fprintf(stderr, "usage: %s SECONDS\n", argv[0]);
    return 2;
  }
  double start = milliseconds();
  uint32_t checksum = kernel();
  double best = milliseconds() - start;
  for (double end = start + atof(argv[1]) * 1e3, before; (before = milliseconds()) < end;) {
    uint32_t again = kernel();
    double time = milliseconds() - before;
    if (again != checksum) {
      fprintf(stderr, "the checksum changed from %08x to %08x\n", checksum, again);
      return 1;
    }
    if (time < best) best = time;
  }
  printf("%f %08x\n", best, checksum);
}
