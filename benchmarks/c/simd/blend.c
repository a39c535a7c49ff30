// Integer vectors that the compiler finds by itself: layers of 8-bit pixels, blended one over the other.
#include "kernel.h"

enum { PIXELS = 16 << 10, LAYERS = 3000 };
static uint8_t canvas[PIXELS], picture[PIXELS + LAYERS], opacity[PIXELS];

__attribute__((noinline)) static void blend(const uint8_t *restrict layer) {
  for (int i = 0; i < PIXELS; i++) {
    uint16_t sum = layer[i] * opacity[i] + canvas[i] * (255 - opacity[i]) + 128;
    canvas[i] = (uint16_t)(sum + (sum >> 8)) >> 8;
  }
}

uint32_t kernel(void) {
  uint32_t state = 5, checksum = 0;
  for (int i = 0; i < PIXELS + LAYERS; i++) picture[i] = next_random(&state);
  for (int i = 0; i < PIXELS; i++) {
    canvas[i] = next_random(&state);
    opacity[i] = next_random(&state);
  }
  for (int layer = 0; layer < LAYERS; layer++) {
    blend(picture + layer);
    checksum = mix(checksum, canvas[layer]);
  }
  for (int i = 0; i < PIXELS; i++) checksum = mix(checksum, canvas[i]);
  return checksum;
}
