/* puts and exit, so that a plain C program runs on the board. newlib's own would link a heap. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cortex-m/board.h"
#include "cortex-m/semihosting.h"

int puts(const char* text) {
  const gilbert_sink console = board_console();
  if (console.write(console.context, text, strlen(text)) != GILBERT_OK) return EOF;
  return console.write(console.context, "\n", 1) == GILBERT_OK ? 0 : EOF;
}

void exit(int status) {
  const uintptr_t application_exit = 0x20026;
  for (;;) semihosting_call(SYS_EXIT_EXTENDED, application_exit, (uintptr_t)status, 0);
}
