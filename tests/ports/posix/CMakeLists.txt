find_package(Threads REQUIRED)
gilbert_add_suite(posix_threads)
target_link_libraries(posix_threads_tests PRIVATE gilbert_posix)

# The C compiler links this, so it fails if the port needs the C++ runtime.
add_executable(posix_from_c from_c.c)
gilbert_target_options(posix_from_c)
target_link_libraries(posix_from_c PRIVATE $<TARGET_FILE:gilbert_posix> gilbert Threads::Threads)
add_dependencies(posix_from_c gilbert_posix)
add_test(NAME posix_from_c COMMAND posix_from_c)
