/* A bare-metal Cortex-M board whose console and files are the debugger's, through semihosting.
 * Start-up calls main(), and its return value becomes the exit status of the emulator. */
#ifndef GILBERT_CORTEX_M_BOARD_H
#define GILBERT_CORTEX_M_BOARD_H

#include "gilbert/gilbert.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The debugger's standard output. */
gilbert_sink board_console(void);

/* A file of the debugger's machine, which is created if it is missing. The program `gilbert` opens
 * the same file as a checkpoint. Fails with GILBERT_IO. */
gilbert_status board_storage(const char* path, gilbert_storage* storage);

/* Starts the board's timer: SysTick, or TIMER0 on the micro:bit, whose chip has no SysTick. Read
 * the micro:bit's at least once an hour, or it loses time. */
gilbert_clock board_clock(void);

/* The most bytes of stack that have been in use since reset. */
size_t board_stack_peak(void);

/* Resets the processor, as a watchdog would. Only storage survives. */
__attribute__((noreturn)) void board_reset(void);

#ifdef __cplusplus
}
#endif

#endif
