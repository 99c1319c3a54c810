# Cortex-M7: a double-precision FPU.
set(CMAKE_SYSTEM_PROCESSOR cortex-m7)
set(GILBERT_BOARD mps2-an500)
set(fpu_flags "-mfpu=fpv5-d16 -mfloat-abi=hard")
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m.cmake)
