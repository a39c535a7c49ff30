// Integers and arrays: the edit distance of two random strings, by dynamic programming.
#include "kernel.h"

enum { LENGTH = 2500 };
static uint8_t source[LENGTH], target[LENGTH];
static int distances[LENGTH + 1];

static int smaller(int a, int b) { return a < b ? a : b; }

uint32_t kernel(void) {
  uint32_t state = 2, checksum = 0;
  for (int i = 0; i < LENGTH; i++) {
    source[i] = next_random(&state) >> 30;
    target[i] = next_random(&state) >> 30;
  }
  for (int column = 0; column <= LENGTH; column++) distances[column] = column;
  for (int row = 0; row < LENGTH; row++) {
    int diagonal = distances[0]++;
    for (int column = 0; column < LENGTH; column++) {
      int above = distances[column + 1];
      int replacing = diagonal + (source[row] != target[column]);
      distances[column + 1] = smaller(replacing, smaller(above, distances[column]) + 1);
      diagonal = above;
    }
    checksum = mix(checksum, distances[LENGTH]);
  }
  return checksum;
}
