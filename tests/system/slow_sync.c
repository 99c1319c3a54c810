/* Preloaded into a program, this makes each sync as slow as on a cheap card or a busy server. */
#include <poll.h>
#include <stdlib.h>
#include <sys/syscall.h>

long syscall(long number, ...); /* not from <unistd.h>, which declares the two below as well */

static int slowly(long call, int file) {
  poll(NULL, 0, (int)strtol(getenv("SYNC_MILLISECONDS"), NULL, 10));
  return (int)syscall(call, file);
}

int fsync(int file) { return slowly(SYS_fsync, file); }
int fdatasync(int file) { return slowly(SYS_fdatasync, file); }
