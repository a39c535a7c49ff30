// Prints its arguments and environment, copies its input in upper case, and exits with the number of arguments.
#include <ctype.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>
#include <wasi/api.h>

#include "check.h"

extern char **environ;

static long long now(clockid_t clock) {
  struct timespec time;
  CHECK(clock_gettime(clock, &time) == 0);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

int main(int argc, char **argv) {
  for (int i = 0; i < argc; i++) printf("[%s]", argv[i]);
  for (char **variable = environ; *variable; variable++) printf("{%s}", *variable);
  for (int c; (c = getchar()) != EOF;) putchar(toupper(c));

  long long before = now(CLOCK_MONOTONIC);
  CHECK(usleep(2000) == 0);
  CHECK(now(CLOCK_MONOTONIC) >= before + 2000000);
  CHECK(now(CLOCK_REALTIME) > 1700000000 * 1000000000LL);

  char first[32], second[32];
  CHECK(getentropy(first, sizeof first) == 0 && getentropy(second, sizeof second) == 0);
  CHECK(memcmp(first, second, sizeof first) != 0);

  CHECK(!isatty(STDIN_FILENO) && !isatty(STDOUT_FILENO) && isatty(STDERR_FILENO));
  CHECK(open("/etc/hostname", O_RDONLY) == -1);
  FAILS(lseek(STDIN_FILENO, 1, SEEK_SET), ESPIPE);
  FAILS(write(STDIN_FILENO, "x", 1), EBADF);
  FAILS(close(99), EBADF);
  FAILS(shutdown(STDOUT_FILENO, SHUT_RD), ENOTSOCK);

  // A bad pointer fails the call before it writes anything.
  __wasi_ciovec_t good = {(const uint8_t *)"lost", 4}, bad = {(const uint8_t *)-2, 4};
  __wasi_size_t written;
  CHECK(__wasi_fd_write(STDOUT_FILENO, &good, 1, (__wasi_size_t *)-4) == __WASI_ERRNO_FAULT);
  CHECK(__wasi_fd_write(STDOUT_FILENO, (__wasi_ciovec_t[]){good, bad}, 2, &written) == __WASI_ERRNO_FAULT);

  fputs("done", stderr);
  return argc;
}
