// Its input is silent until it prints "waiting", then has four bytes and ends.
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

int main(void) {
  char bytes[8];
  struct pollfd input = {STDIN_FILENO, POLLIN}, output = {STDOUT_FILENO, POLLOUT};
  CHECK(poll(&input, 1, 5) == 0);
  CHECK(poll(&output, 1, -1) == 1 && output.revents & POLLOUT);
  CHECK(fcntl(STDIN_FILENO, F_SETFL, O_NONBLOCK) == 0);
  FAILS(read(STDIN_FILENO, bytes, sizeof bytes), EAGAIN);

  puts("waiting");
  fflush(stdout);
  CHECK(poll(&input, 1, -1) == 1 && input.revents & POLLIN);
  CHECK(read(STDIN_FILENO, bytes, 1) == 1 && read(STDIN_FILENO, bytes + 1, 7) == 3 && memcmp(bytes, "ping", 4) == 0);
  CHECK(poll(&input, 1, -1) == 1 && input.revents & POLLHUP);
  CHECK(read(STDIN_FILENO, bytes, sizeof bytes) == 0);
}
