#include <stdint.h>

// Does one job from scratch, and returns a checksum of its result.
uint32_t kernel(void);

static inline uint32_t next_random(uint32_t *state) {
  *state ^= *state << 13;
  *state ^= *state >> 17;
  *state ^= *state << 5;
  return *state;
}

static inline uint32_t mix(uint32_t checksum, uint32_t value) { return (checksum ^ value) * 16777619u; }

// Takes every bit, so that a different rounding anywhere shows.
static inline uint32_t mix_double(uint32_t checksum, double value) {
  union {
    double value;
    uint64_t bits;
  } number = {value};
  return mix(mix(checksum, (uint32_t)number.bits), (uint32_t)(number.bits >> 32));
}
