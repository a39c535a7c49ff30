// Checks that print where they failed and exit with status 1.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition)                                                                  \
  do {                                                                                    \
    if (!(condition)) {                                                                   \
      fprintf(stderr, "line %d: %s is false; errno is %d\n", __LINE__, #condition, errno); \
      exit(1);                                                                            \
    }                                                                                     \
  } while (0)

#define FAILS(call, error) CHECK((errno = 0, (call) == -1 && errno == (error)))
