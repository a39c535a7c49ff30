// Explicit vectors of floats: the Mandelbrot set, four points at a time.
#include "kernel.h"

enum { WIDTH = 400, HEIGHT = 300, ROUNDS = 200, ROUNDS_BETWEEN_TESTS = 10 };
typedef float f32x4 __attribute__((vector_size(16)));
typedef int32_t i32x4 __attribute__((vector_size(16)));

static i32x4 rounds_inside(f32x4 real, f32x4 imaginary) {
  f32x4 x = real, y = imaginary;
  i32x4 rounds = {0}, inside = ~rounds;
  for (int done = 0; done < ROUNDS && (inside[0] | inside[1] | inside[2] | inside[3]); done += ROUNDS_BETWEEN_TESTS) {
    for (int i = 0; i < ROUNDS_BETWEEN_TESTS; i++) {
      f32x4 xx = x * x, yy = y * y;
      inside &= xx + yy <= 4.0f;
      rounds -= inside;
      y = 2.0f * x * y + imaginary;
      x = xx - yy + real;
    }
  }
  return rounds;
}

__attribute__((noinline)) static uint32_t mix_row(uint32_t checksum, float row) {
  for (int column = 0; column < WIDTH; column += 4) {
    f32x4 columns = (f32x4){0, 1, 2, 3} + (float)column, rows = {row, row, row, row};
    i32x4 rounds = rounds_inside(columns * (2.6f / WIDTH) - 2.0f, rows * (2.0f / HEIGHT) - 1.0f);
    for (int lane = 0; lane < 4; lane++) checksum = mix(checksum, rounds[lane]);
  }
  return checksum;
}

uint32_t kernel(void) {
  uint32_t checksum = 0;
  for (int row = 0; row < HEIGHT; row++) checksum = mix_row(checksum, row);
  return checksum;
}
