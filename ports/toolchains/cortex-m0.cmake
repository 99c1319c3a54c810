# Cortex-M0: no FPU, and 16 KiB of RAM on the emulated board.
set(CMAKE_SYSTEM_PROCESSOR cortex-m0)
set(GILBERT_BOARD microbit)
set(fpu_flags "-mfloat-abi=soft")
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m.cmake)
