// The test grants /data, and its folder "inner" again as /inner. Beside /data is "private", with "note" in it, and in
// /data are the host's links to that folder, "relative" and "absolute". No call may reach it.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wasi/api.h>

#include "check.h"

enum { DATA = 3, INNER = 4 };

static void out_of_reach(int directory, const char *path, int error) {
  struct stat status;
  __wasi_fd_t opened;
  CHECK(__wasi_path_open(directory, __WASI_LOOKUPFLAGS_SYMLINK_FOLLOW, path, __WASI_OFLAGS_CREAT | __WASI_OFLAGS_TRUNC,
                         __WASI_RIGHTS_FD_WRITE, 0, 0, &opened) == error);
  CHECK(__wasi_path_unlink_file(directory, path) == error);
  CHECK(__wasi_path_create_directory(directory, path) == error);
  CHECK(__wasi_path_rename(directory, path, DATA, "taken") == error);
  CHECK(__wasi_path_rename(DATA, "mine", directory, path) == error);
  CHECK(__wasi_path_link(directory, 0, path, DATA, "taken") == error);
  CHECK(__wasi_path_symlink("mine", directory, path) == error);
  CHECK(__wasi_path_filestat_set_times(directory, 0, path, 0, 0, __WASI_FSTFLAGS_MTIM) == error);
  CHECK(fstatat(directory, path, &status, 0) == -1);
}

int main(void) {
  CHECK(close(open("/data/mine", O_WRONLY | O_CREAT)) == 0);
  out_of_reach(DATA, "../private/note", ENOTCAPABLE);
  out_of_reach(DATA, "inner/../../private/note", ENOTCAPABLE);
  out_of_reach(DATA, "/private/note", ENOTCAPABLE);
  out_of_reach(DATA, "relative/note", ENOTCAPABLE);
  out_of_reach(DATA, "absolute/note", ENOTCAPABLE);
  FAILS(openat(DATA, "relative", O_RDONLY), ENOTCAPABLE);
  FAILS(openat(DATA, "relative/", O_RDONLY | O_NOFOLLOW), ENOTCAPABLE);
  FAILS(symlinkat("/", DATA, "root"), EPERM);
  FAILS(renameat(DATA, ".", DATA, "self"), EBUSY);
  FAILS(unlinkat(INNER, ".", AT_REMOVEDIR), EINVAL);

  // A link that stays inside where it was made leads out once it has moved up.
  CHECK(symlinkat("../private", INNER, "climber") == 0 && renameat(INNER, "climber", DATA, "climber") == 0);
  out_of_reach(DATA, "climber/note", ENOTCAPABLE);

  // A link takes the place of a directory that is open, or of one above it.
  CHECK(mkdirat(DATA, "up", 0777) == 0 && mkdirat(DATA, "up/private", 0777) == 0);
  int open_directory = openat(DATA, "up/private", O_RDONLY | O_DIRECTORY);
  CHECK(unlinkat(DATA, "up/private", AT_REMOVEDIR) == 0 && unlinkat(DATA, "up", AT_REMOVEDIR) == 0);
  CHECK(symlinkat("..", DATA, "up") == 0);
  out_of_reach(open_directory, "note", ENOENT);
  CHECK(unlinkat(DATA, "inner", AT_REMOVEDIR) == 0 && symlinkat("../private", DATA, "inner") == 0);
  out_of_reach(INNER, "note", ENOENT);

  // Rights can only shrink.
  CHECK(__wasi_fd_fdstat_set_rights(DATA, __WASI_RIGHTS_PATH_OPEN, __WASI_RIGHTS_FD_READ) == 0);
  CHECK(__wasi_path_unlink_file(DATA, "mine") == ENOTCAPABLE);
  CHECK(__wasi_fd_fdstat_set_rights(DATA, __WASI_RIGHTS_PATH_UNLINK_FILE, 0) == ENOTCAPABLE);
}
