/* The system registers that the port uses, from the ARMv6-M and ARMv7-M reference manuals. */
#ifndef GILBERT_CORTEX_M_REGISTERS_H
#define GILBERT_CORTEX_M_REGISTERS_H

#include <stdint.h>

#define SYST_CSR (*(volatile uint32_t*)0xe000e010)
#define SYST_CSR_RUN_ON_CPU_CLOCK_WITH_INTERRUPT 7u
#define SYST_RVR (*(volatile uint32_t*)0xe000e014)
#define SYST_CVR (*(volatile uint32_t*)0xe000e018)

#define AIRCR (*(volatile uint32_t*)0xe000ed0c)
#define AIRCR_REQUEST_RESET 0x05fa0004u

#define CPACR (*(volatile uint32_t*)0xe000ed88)
#define CPACR_ENABLE_FPU (0xfu << 20)

#endif
