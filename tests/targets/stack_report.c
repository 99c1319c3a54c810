/* Linked with --wrap=main, it prints how deep the program's stack went. */
#include <stdio.h>

#include "cortex-m/board.h"

int __real_main(void);

int __wrap_main(void) {
  const int status = __real_main();
  char line[] = "stack 0000";
  char* digit = line + sizeof line - 1;
  for (size_t rest = board_stack_peak(); rest > 0; rest /= 10) *--digit = (char)('0' + rest % 10);
  puts(line);
  return status;
}
