# Raspberry Pi 1 and Zero. Debian's armhf C library holds ARMv7 instructions, so this uses the armel
# toolchain with the FPU switched on. The static program runs on Raspberry Pi OS, which is armhf,
# but the libraries pass floats in other registers than that system does and are not packaged.
set(CMAKE_SYSTEM_PROCESSOR armv6)
set(GILBERT_DEBIAN_ARCHITECTURE armhf)
set(GILBERT_PACKAGE_COMPONENTS program CACHE STRING "Install components to package")
set(triplet arm-linux-gnueabi)
set(cpu_flags "-march=armv6kz -mfpu=vfp -mfloat-abi=softfp")
set(emulator qemu-arm -cpu arm1176)
include(${CMAKE_CURRENT_LIST_DIR}/raspberry-pi.cmake)
