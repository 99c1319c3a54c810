# Raspberry Pi 3, 4, 5 and Zero 2 with a 64-bit system.
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(GILBERT_DEBIAN_ARCHITECTURE arm64)
set(triplet aarch64-linux-gnu)
set(cpu_flags "-march=armv8-a")
set(emulator qemu-aarch64 -cpu cortex-a53)
include(${CMAKE_CURRENT_LIST_DIR}/raspberry-pi.cmake)
