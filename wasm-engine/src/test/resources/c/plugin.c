#include <errno.h>
#include <stdio.h>

#define EXPORT(name) __attribute__((export_name(#name)))

static int negate(int x) { return -x; }

EXPORT(pointer) int (*pointer(void))(int) { return negate; }

EXPORT(apply) int apply(int (*callback)(int), int x) { return callback(x); }

/* The first byte of the file, or minus the error. */
EXPORT(open_note) int open_note(int for_writing) {
  FILE *file = fopen("/data/note", for_writing ? "r+" : "r");
  return file ? fgetc(file) : -errno;
}

__attribute__((noinline)) static int divide(int a, int b) {
  return a / b;
}

EXPORT(share) int share(int total, int people) {
  return 1 + divide(total, people);
}

EXPORT(churn) unsigned churn(unsigned state) {
  for (int i = 0; i < 10000; i++) state = state * state + i;
  return state;
}
