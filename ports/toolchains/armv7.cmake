# Raspberry Pi 2 and later with a 32-bit system.
set(CMAKE_SYSTEM_PROCESSOR armv7)
set(GILBERT_DEBIAN_ARCHITECTURE armhf)
set(triplet arm-linux-gnueabihf)
set(cpu_flags "-mcpu=cortex-a7 -mfpu=vfpv4-d16")  # the NEON kernel is chosen at run time
set(emulator qemu-arm -cpu cortex-a7)
include(${CMAKE_CURRENT_LIST_DIR}/raspberry-pi.cmake)
