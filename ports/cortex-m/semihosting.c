/* The semihosting trap, and the console on top of it. */
#include "cortex-m/semihosting.h"

#include "cortex-m/board.h"

intptr_t semihosting_call(uintptr_t operation, uintptr_t first, uintptr_t second, uintptr_t third) {
  const uintptr_t arguments[] = {first, second, third};
  register uintptr_t r0 __asm__("r0") = operation;
  register const uintptr_t* r1 __asm__("r1") = arguments;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
  return (intptr_t)r0;
}

intptr_t semihosting_open(const char* path, uintptr_t mode) {
  /* Volatile, or the compiler would call strlen, which takes 220 bytes of flash. */
  volatile uintptr_t length = 0;
  while (path[length] != '\0') ++length;
  return semihosting_call(SYS_OPEN, (uintptr_t)path, mode, length);
}

static gilbert_status write_console(void* context, const void* data, size_t size) {
  const uintptr_t handle = *(const uintptr_t*)context;
  const intptr_t unwritten = semihosting_call(SYS_WRITE, handle, (uintptr_t)data, size);
  return unwritten == 0 ? GILBERT_OK : GILBERT_IO;
}

gilbert_sink board_console(void) {
  static uintptr_t handle; /* no handle is 0 */
  if (handle == 0) handle = (uintptr_t)semihosting_open(":tt", OPEN_CREATE);
  return (gilbert_sink){&handle, write_console};
}
