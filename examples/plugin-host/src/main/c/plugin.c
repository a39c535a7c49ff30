#include <errno.h>
#include <stdio.h>

#define EXPORT(name) __attribute__((export_name(#name)))

__attribute__((import_module("host"), import_name("log"))) void host_log(const char *message);

/* Adds up what a callback makes of each number in the file. */
EXPORT(sum_file) int sum_file(int (*map)(int)) {
  FILE *file = fopen("/data/numbers.txt", "r");
  if (!file) return -1;
  int sum = 0;
  for (int number; fscanf(file, "%d", &number) == 1;) sum += map(number);
  fclose(file);
  return sum;
}

EXPORT(erase_file) void erase_file(void) {
  host_log(remove("/data/numbers.txt") != 0 && errno == EROFS ? "the folder is read-only" : "the file is gone");
}

EXPORT(divide) int divide(int a, int b) {
  return a / b;
}

EXPORT(spin) void spin(void) {
  for (volatile unsigned i = 0;; i++) {}
}
