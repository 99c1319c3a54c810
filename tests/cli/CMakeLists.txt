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
file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_*.py)
if(CMAKE_CROSSCOMPILING)  # slow under emulation, and about little that depends on the processor
  list(REMOVE_ITEM scripts test_checkpoint_signals.py test_full_disk.py
       test_blocked_streams.py test_flipped_bits.py test_notify.py
       test_tessellation_outputs.py)
endif()
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^test_(.*)\\.py$" "cli_\\1" name ${script})
  set(program $<TARGET_FILE:$<IF:$<STREQUAL:${name},cli_frame>,gilbert_probe,gilbert_program>>)
  gilbert_add_script_test(${name} ${script} GILBERT_PROGRAM=${program} GILBERT_EMULATOR=${emulator})
  set_tests_properties(${name} PROPERTIES LABELS cli)
endforeach()
