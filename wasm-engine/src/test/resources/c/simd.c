// Kernels over two byte buffers that the test fills: some with intrinsics, some left to the vectorizer.
#include <stdint.h>
#include <wasm_simd128.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define SIZE 4096

static uint8_t buffers[2][SIZE];
static char text[2 * SIZE];
static float reals[SIZE];

uint8_t *EXPORT(input)(void) { return buffers[0]; }

int EXPORT(absolute_difference)(void) {
  v128_t sums = wasm_i32x4_splat(0);
  for (int i = 0; i < SIZE; i += 16) {
    v128_t a = wasm_v128_load(buffers[0] + i), b = wasm_v128_load(buffers[1] + i);
    v128_t distance = wasm_v128_or(wasm_u8x16_sub_sat(a, b), wasm_u8x16_sub_sat(b, a));
    sums = wasm_i32x4_add(sums, wasm_u32x4_extadd_pairwise_u16x8(wasm_u16x8_extadd_pairwise_u8x16(distance)));
  }
  sums = wasm_i32x4_add(sums, wasm_i32x4_shuffle(sums, sums, 2, 3, 0, 1));
  return wasm_i32x4_extract_lane(sums, 0) + wasm_i32x4_extract_lane(sums, 1);
}

int EXPORT(count_less)(void) {
  int count = 0;
  for (int i = 0; i < SIZE; i += 16) {
    v128_t less = wasm_i8x16_lt(wasm_v128_load(buffers[0] + i), wasm_v128_load(buffers[1] + i));
    count += __builtin_popcount(wasm_i8x16_bitmask(less));
  }
  return count;
}

char *EXPORT(hexadecimal)(void) {
  v128_t digits = wasm_v128_load("0123456789abcdef");
  for (int i = 0; i < SIZE; i += 16) {
    v128_t bytes = wasm_v128_load(buffers[0] + i);
    v128_t high = wasm_i8x16_swizzle(digits, wasm_u8x16_shr(bytes, 4));
    v128_t low = wasm_i8x16_swizzle(digits, wasm_v128_and(bytes, wasm_i8x16_splat(15)));
    wasm_v128_store(text + 2 * i,
                    wasm_i8x16_shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    wasm_v128_store(text + 2 * i + 16,
                    wasm_i8x16_shuffle(high, low, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31));
  }
  return text;
}

int EXPORT(dot_product)(void) {
  int sum = 0;
  for (int i = 0; i < SIZE; i++) sum += (int8_t)buffers[0][i] * buffers[1][i];
  return sum;
}

float *EXPORT(blend)(float weight) {
  for (int i = 0; i < SIZE; i++) reals[i] = __builtin_sqrtf(buffers[0][i] * weight + buffers[1][i]);
  return reals;
}
