gilbert_add_suite(plot)
target_link_libraries(plot_tests PRIVATE gilbert_cli)

# Each test_NAME.py runs the built program, and is the test cli_NAME.
if(NOT Python3_FOUND OR (CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR))
  message(STATUS "Leaving out the program's tests, which need Python and a way to run the program")
  return()
endif()

# The program with one more verb, through which test_frame.py reaches every part of the frame.
add_executable(gilbert_probe probe_verb.cpp ${PROJECT_SOURCE_DIR}/lib/cli/main.cpp)
gilbert_target_options(gilbert_probe)
target_compile_options(gilbert_probe PRIVATE -O0)
target_link_libraries(gilbert_probe PRIVATE gilbert_cli)

list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM module)
  string(REGEX REPLACE "^test_" "cli_" name ${module})
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(program $<TARGET_FILE:$<IF:$<STREQUAL:${name},cli_frame>,gilbert_probe,gilbert_program>>)
  set_tests_properties(${name} PROPERTIES LABELS cli ENVIRONMENT
    "GILBERT_PROGRAM=${program};GILBERT_EMULATOR=${emulator}")
endforeach()

if(TARGET gilbert_mpi)
  set_property(TEST cli_mpi APPEND PROPERTY ENVIRONMENT
    GILBERT_MPI_PROGRAM=$<TARGET_FILE:gilbert_mpi> GILBERT_MPIEXEC=${MPIEXEC_EXECUTABLE})
endif()
if(CMAKE_CROSSCOMPILING)  # slow under emulation, and about the system more than the processor
  set_tests_properties(cli_checkpoint_signals cli_full_disk cli_service PROPERTIES DISABLED ON)
endif()
# These need what a machine may lack: the right to mount, MPI and systemd.
set_tests_properties(cli_full_disk cli_mpi cli_service PROPERTIES
  SKIP_REGULAR_EXPRESSION "OK \\(skipped=")
