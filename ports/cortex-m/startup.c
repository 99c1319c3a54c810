/* The vector table, and the way from reset to main(). */
#include <stdlib.h>
#include <string.h>

#include "cortex-m/board.h"
#include "cortex-m/registers.h"

/* From sections.ld. */
extern char board_data_image[], board_data_start[], board_data_end[];
extern char board_bss_start[], board_bss_end[];
extern uint32_t board_stack_start[], board_stack_end[];

int main(void);
__attribute__((weak)) void board_systick(void); /* null unless a clock uses SysTick */

enum { STACK_PAINT = 0x5a17c0de, FAULT_STATUS = 70 };

static void fault(void) { exit(FAULT_STATUS); }

static void paint_stack(void) {
  uint32_t* in_use = NULL;
  __asm__ volatile("mov %0, sp" : "=r"(in_use));
  for (volatile uint32_t* word = board_stack_start; word < in_use; ++word) *word = STACK_PAINT;
}

size_t board_stack_peak(void) {
  const uint32_t* word = board_stack_start;
  while (*word == STACK_PAINT) ++word;
  return (uintptr_t)board_stack_end - (uintptr_t)word;
}

void board_reset(void) {
  __asm__ volatile("dsb" ::: "memory");
  AIRCR = AIRCR_REQUEST_RESET;
  for (;;) __asm__ volatile("dsb");
}

void board_start(void) {
#ifdef __ARM_FP
  CPACR |= CPACR_ENABLE_FPU;
  __asm__ volatile("dsb\n isb" ::: "memory");
#endif
  memcpy(board_data_start, board_data_image,
         (uintptr_t)board_data_end - (uintptr_t)board_data_start);
  memset(board_bss_start, 0, (uintptr_t)board_bss_end - (uintptr_t)board_bss_start);
  paint_stack();
  exit(main());
}

/* The other exceptions are off after reset, and their faults escalate to the hard fault. */
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t* stack;
  void (*reset)(void), (*nmi)(void), (*hard_fault)(void), (*unused[11])(void), (*systick)(void);
} vectors = {board_stack_end, board_start, fault, fault, {NULL}, board_systick};
