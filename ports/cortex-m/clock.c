/* A monotonic clock: SysTick interrupts once a millisecond, and the handler counts. */
#include "cortex-m/board.h"
#include "cortex-m/registers.h"

static volatile uint64_t milliseconds;

void board_systick(void) { milliseconds = milliseconds + 1; }

static uint64_t nanoseconds(void* context) {
  (void)context;
  /* The count takes two loads, and a tick may fall between them. */
  uint64_t now = milliseconds;
  while (now != milliseconds) now = milliseconds;
  return now * 1000000;
}

gilbert_clock board_clock(void) {
  SYST_RVR = BOARD_MEGAHERTZ * 1000 - 1;
  SYST_CVR = 0;
  SYST_CSR = SYST_CSR_RUN_ON_CPU_CLOCK_WITH_INTERRUPT;
  return (gilbert_clock){NULL, nanoseconds};
}
