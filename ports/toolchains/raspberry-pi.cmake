# What the Raspberry Pi toolchains share. Each sets `triplet`, `cpu_flags` and `emulator` first.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_C_COMPILER ${triplet}-gcc)
set(CMAKE_CXX_COMPILER ${triplet}-g++)
set(CMAKE_C_FLAGS_INIT ${cpu_flags})
set(CMAKE_CXX_FLAGS_INIT ${cpu_flags})
# A static program runs whatever glibc the Pi has.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -Wl,--gc-sections")

list(POP_FRONT emulator qemu)
find_program(GILBERT_QEMU ${qemu})
if(GILBERT_QEMU)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${GILBERT_QEMU} ${emulator})
endif()

set(CMAKE_FIND_ROOT_PATH /usr/${triplet})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
