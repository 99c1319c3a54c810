/* Requests to the debugger or emulator, as in Arm's "Semihosting for AArch32 and AArch64". */
#ifndef GILBERT_CORTEX_M_SEMIHOSTING_H
#define GILBERT_CORTEX_M_SEMIHOSTING_H

#include <stdint.h>

enum {
  SYS_OPEN = 0x01,
  SYS_CLOSE = 0x02,
  SYS_WRITE = 0x05,
  SYS_READ = 0x06,
  SYS_SEEK = 0x0a,
  SYS_FLEN = 0x0c,
  SYS_EXIT_EXTENDED = 0x20
};

/* The modes of SYS_OPEN that stand for fopen's "r+b", "wb" and "ab". */
enum { OPEN_UPDATE = 3, OPEN_CREATE = 5, OPEN_APPEND = 9 };

/* Makes a request with up to three arguments. */
intptr_t semihosting_call(uintptr_t operation, uintptr_t first, uintptr_t second, uintptr_t third);

/* A handle, or -1. */
intptr_t semihosting_open(const char* path, uintptr_t mode);

#endif
