# What the platform can do. Its name says little: the Raspberry Pi Pico SDK sets UNIX, and has no
# operating system.
#
#   GILBERT_POSIX    threads, signals and files exist, so the POSIX port and the program can be built
#   GILBERT_SHARED   shared libraries can be loaded too
#   GILBERT_X87      the compiler would keep doubles in the x87's wider registers
include(CheckCSourceCompiles)

function(gilbert_probe_platform)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)  # linking firmware takes a linker script
  set(CMAKE_REQUIRED_QUIET ON)
  check_c_source_compiles([[
    #include <poll.h>
    #include <pthread.h>
    #include <signal.h>
    #include <sys/file.h>
    #include <sys/wait.h>
    #include <unistd.h>
    #if !defined(_POSIX_VERSION) || !defined(_POSIX_THREADS) || _POSIX_THREADS < 0
    #error
    #endif
    int main(void) { return 0; }]] GILBERT_POSIX)
  check_c_source_compiles([[
    #if !defined(__i386__) || defined(__SSE2_MATH__)
    #error
    #endif
    int main(void) { return 0; }]] GILBERT_X87)
endfunction()
gilbert_probe_platform()

get_property(GILBERT_SHARED GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(NOT GILBERT_POSIX)
  set(GILBERT_SHARED OFF)
endif()
