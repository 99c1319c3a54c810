/* A monotonic clock for the nRF51, which has no SysTick. TIMER0, its only timer of 32 bits, counts
 * microseconds and needs no interrupt. */
#include "cortex-m/board.h"

#define TIMER0_TASKS_START (*(volatile uint32_t*)0x40008000)
#define TIMER0_TASKS_CAPTURE0 (*(volatile uint32_t*)0x40008040)
#define TIMER0_BITMODE (*(volatile uint32_t*)0x40008508)
#define TIMER0_PRESCALER (*(volatile uint32_t*)0x40008510)
#define TIMER0_CC0 (*(volatile uint32_t*)0x40008540)

enum { BITMODE_32_BITS = 3, PRESCALER_1_MHZ = 4 /* 16 MHz / 2^4 */ };

/* The counter wraps after 71 minutes, so each reading adds the ticks since the last. */
static uint64_t nanoseconds(void* context) {
  static uint64_t microseconds;
  (void)context;
  TIMER0_TASKS_CAPTURE0 = 1;
  microseconds += (uint32_t)(TIMER0_CC0 - (uint32_t)microseconds);
  return microseconds * 1000;
}

gilbert_clock board_clock(void) {
  /* The timer may be set up only while it is stopped, as it is after a reset. */
  if (TIMER0_BITMODE != BITMODE_32_BITS) {
    TIMER0_BITMODE = BITMODE_32_BITS;
    TIMER0_PRESCALER = PRESCALER_1_MHZ;
    TIMER0_TASKS_START = 1;
  }
  return (gilbert_clock){NULL, nanoseconds};
}
