# Cortex-M4F: a single-precision FPU.
set(CMAKE_SYSTEM_PROCESSOR cortex-m4)
set(GILBERT_BOARD mps2-an386)
set(fpu_flags "-mfpu=fpv4-sp-d16 -mfloat-abi=hard")
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m.cmake)
