// A threaded interpreter and mutual recursion, either of which overflows any stack without tail calls.
#include <stdint.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define TAIL __attribute__((musttail)) return

typedef struct Step Step;
struct Step {
  uint64_t (*run)(const Step *step, uint64_t value, uint32_t rounds);
  int32_t operand;
};

static uint64_t multiply(const Step *step, uint64_t value, uint32_t rounds) {
  TAIL step[1].run(step + 1, value * step->operand, rounds);
}

static uint64_t add_round(const Step *step, uint64_t value, uint32_t rounds) {
  TAIL step[1].run(step + 1, value + rounds, rounds);
}

static uint64_t repeat(const Step *step, uint64_t value, uint32_t rounds) {
  if (rounds == 1) return value;
  TAIL step[step->operand].run(step + step->operand, value, rounds - 1);
}

Step program[] = {{multiply, 31}, {add_round, 0}, {repeat, -2}};

uint64_t EXPORT(interpret)(uint32_t rounds) { return program[0].run(program, 1, rounds); }

static int is_odd(uint32_t n);

__attribute__((noinline)) int EXPORT(is_even)(uint32_t n) {
  if (n == 0) return 1;
  TAIL is_odd(n - 1);
}

__attribute__((noinline)) static int is_odd(uint32_t n) {
  if (n == 0) return 0;
  TAIL is_even(n - 1);
}
