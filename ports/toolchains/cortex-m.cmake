# What the Cortex-M toolchains share. Each sets the processor, `fpu_flags` and the board first.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)
set(CMAKE_C_FLAGS_INIT "-mcpu=${CMAKE_SYSTEM_PROCESSOR} -mthumb ${fpu_flags}")
set(CMAKE_CXX_FLAGS_INIT ${CMAKE_C_FLAGS_INIT})
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

find_program(GILBERT_QEMU qemu-system-arm)
if(GILBERT_QEMU)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${GILBERT_QEMU} -M ${GILBERT_BOARD} -nic none -display none
      -monitor none -serial none -semihosting-config enable=on,target=native -kernel)
endif()
