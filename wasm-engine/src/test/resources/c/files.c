// What every file system can do, in /data. It finds "given.txt" there, and leaves "made/result.txt".
#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "check.h"

static void expect(const char *path, const char *content, int length) {
  char bytes[64];
  int file = open(path, O_RDONLY);
  CHECK(file >= 0 && read(file, bytes, sizeof bytes) == length && memcmp(bytes, content, length) == 0);
  FAILS(write(file, "x", 1), EBADF);
  CHECK(close(file) == 0);
}

static void contents(void) {
  char bytes[4];
  struct stat status;
  int file = open("/data/file", O_RDWR | O_CREAT | O_EXCL);
  CHECK(write(file, "hello", 5) == 5 && pwrite(file, "J", 1, 0) == 1 && lseek(file, 0, SEEK_CUR) == 5);
  CHECK(lseek(file, 2, SEEK_END) == 7 && write(file, "!", 1) == 1);
  CHECK(pread(file, bytes, 4, 6) == 2 && bytes[1] == '!');
  FAILS(lseek(file, -9, SEEK_END), EINVAL);
  CHECK(fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 8);
  CHECK(fsync(file) == 0 && close(file) == 0);
  expect("/data/file", "Jello\0\0!", 8);

  file = open("/data/file", O_WRONLY | O_APPEND);
  CHECK(ftruncate(file, 2) == 0 && write(file, "t", 1) == 1 && posix_fallocate(file, 3, 2) == 0 && close(file) == 0);
  expect("/data/file", "Jet\0\0", 5);

  CHECK(utimensat(AT_FDCWD, "/data/file", (struct timespec[]){{1000000000}, {1200000000}}, 0) == 0);
  CHECK(stat("/data/file", &status) == 0 && status.st_mtime == 1200000000);
  CHECK(close(open("/data/file", O_WRONLY | O_TRUNC)) == 0);
  expect("/data/file", "", 0);

  FAILS(open("/data/file", O_WRONLY | O_CREAT | O_EXCL), EEXIST);
  FAILS(open("/data/file/below", O_RDONLY), ENOTDIR);
  FAILS(open("/data/missing", O_RDONLY), ENOENT);
  FAILS(open("/data/\xff", O_RDONLY), EILSEQ);
  FAILS(open("/data", O_WRONLY), EISDIR);
  CHECK(unlink("/data/file") == 0);
}

// Enough entries for several calls, removed while they are listed.
static void listing(void) {
  enum { COUNT = 200 };
  char path[300];
  CHECK(mkdir("/data/many", 0777) == 0);
  FAILS(mkdir("/data/many", 0777), EEXIST);
  for (int i = 1; i <= COUNT; i++) {
    snprintf(path, sizeof path, "/data/many/%d-with-a-name-of-some-length", i);
    CHECK(mkdir(path, 0777) == 0);
  }
  FAILS(rmdir("/data/many"), ENOTEMPTY);
  FAILS(unlink("/data/many"), EISDIR);
  int sum = 0, dots = 0;
  DIR *directory = opendir("/data/many");
  for (struct dirent *entry; (entry = readdir(directory));) {
    CHECK(entry->d_type == DT_DIR);
    dots += entry->d_name[0] == '.';
    sum += atoi(entry->d_name);
    snprintf(path, sizeof path, "/data/many/%s", entry->d_name);
    CHECK(entry->d_name[0] == '.' || rmdir(path) == 0);
  }
  CHECK(dots == 2 && sum == COUNT * (COUNT + 1) / 2);
  CHECK(closedir(directory) == 0 && rmdir("/data/many") == 0);
}

int main(void) {
  expect("/data/given.txt", "from the host", 13);
  contents();
  listing();
  CHECK(mkdir("/data/made", 0777) == 0 && rename("/data/given.txt", "/data/made/result.txt") == 0);
  // Left open, for the host to close.
  CHECK(write(open("/data/made/result.txt", O_WRONLY | O_APPEND), " and the guest", 14) == 14);
}
