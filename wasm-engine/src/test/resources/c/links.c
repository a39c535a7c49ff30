// Links, and descriptors whose files move, in /data.
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

int main(void) {
  char bytes[16];
  struct stat status;
  CHECK(mkdir("/data/old", 0777) == 0);
  int directory = open("/data/old", O_RDONLY | O_DIRECTORY);
  int file = openat(directory, "file", O_RDWR | O_CREAT);
  CHECK(write(file, "abc", 3) == 3);

  CHECK(rename("/data/old", "/data/new") == 0);
  CHECK(fstatat(directory, "file", &status, 0) == 0 && status.st_size == 3);
  FAILS(rename("/data/new", "/data/new/inside"), EINVAL);
  FAILS(rename("/data/new/file", "/data/new"), EISDIR);

  CHECK(link("/data/new/file", "/data/hard") == 0 && fstat(file, &status) == 0 && status.st_nlink == 2);
  CHECK(symlink("../hard", "/data/new/soft") == 0);
  CHECK(readlink("/data/new/soft", bytes, sizeof bytes) == 7 && memcmp(bytes, "../hard", 7) == 0);
  CHECK(stat("/data/new/soft", &status) == 0 && status.st_size == 3);
  CHECK(lstat("/data/new/soft", &status) == 0 && S_ISLNK(status.st_mode));
  FAILS(open("/data/new/soft", O_RDONLY | O_NOFOLLOW), ELOOP);
  CHECK(symlink("loop", "/data/loop") == 0);
  FAILS(open("/data/loop", O_RDONLY), ELOOP);

  CHECK(unlink("/data/hard") == 0 && unlink("/data/new/file") == 0);
  CHECK(write(file, "d", 1) == 1 && fstat(file, &status) == 0 && status.st_size == 4 && status.st_nlink == 0);
}
