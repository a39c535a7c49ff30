// Floating point, with divisions and square roots: a cloud of particles that attract each other.
#include "kernel.h"

enum { PARTICLES = 200, STEPS = 100 };
static const double STEP = 0.001, SOFTENING = 0.01;

static struct Particle {
  double x, y, z, vx, vy, vz, mass;
} cloud[PARTICLES];

static double fraction(uint32_t *state) { return next_random(state) / 4294967296.0; }

static void accelerate(struct Particle *particle) {
  double ax = 0, ay = 0, az = 0;
  for (const struct Particle *other = cloud; other < cloud + PARTICLES; other++) {
    double dx = other->x - particle->x, dy = other->y - particle->y, dz = other->z - particle->z;
    double square = dx * dx + dy * dy + dz * dz + SOFTENING;
    double pull = other->mass / (square * __builtin_sqrt(square));
    ax += dx * pull;
    ay += dy * pull;
    az += dz * pull;
  }
  particle->vx += ax * STEP;
  particle->vy += ay * STEP;
  particle->vz += az * STEP;
}

uint32_t kernel(void) {
  uint32_t state = 3, checksum = 0;
  for (struct Particle *p = cloud; p < cloud + PARTICLES; p++) {
    p->x = fraction(&state);
    p->y = fraction(&state);
    p->z = fraction(&state);
    p->mass = fraction(&state);
    p->vx = p->vy = p->vz = 0;
  }
  for (int step = 0; step < STEPS; step++) {
    for (struct Particle *p = cloud; p < cloud + PARTICLES; p++) accelerate(p);
    for (struct Particle *p = cloud; p < cloud + PARTICLES; p++) {
      p->x += p->vx * STEP;
      p->y += p->vy * STEP;
      p->z += p->vz * STEP;
    }
  }
  for (struct Particle *p = cloud; p < cloud + PARTICLES; p++) checksum = mix_double(checksum, p->x + p->y + p->z);
  return checksum;
}
