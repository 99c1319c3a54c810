/* Preloaded into a program, this makes each sync take as long as on a slow card or a busy server. */
#define _GNU_SOURCE
#include <poll.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static int slowly(long call, int file) {
  poll(NULL, 0, atoi(getenv("SYNC_MILLISECONDS")));
  return (int)syscall(call, file);
}

int fsync(int file) { return slowly(SYS_fsync, file); }
int fdatasync(int file) { return slowly(SYS_fdatasync, file); }
