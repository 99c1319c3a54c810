# Programs that were written against a release keep working. 1.0.0.tar.gz holds that release's
# headers and programs, so that these tests need no git history. test_programs.py lists its files.
if(NOT Python3_FOUND OR GILBERT_SANITIZE)
  return()
endif()
set(release ${CMAKE_CURRENT_BINARY_DIR}/1.0.0)
file(ARCHIVE_EXTRACT INPUT ${CMAKE_CURRENT_SOURCE_DIR}/1.0.0.tar.gz DESTINATION ${release})

if(GILBERT_SHARED AND NOT CMAKE_CROSSCOMPILING)
  gilbert_add_script_test(released test_programs.py ${gilbert_tools} RELEASE=${release}
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/embedding)
  # Editors and the linter need a compile command.
  add_library(arenas_source OBJECT EXCLUDE_FROM_ALL arenas.c)
  gilbert_target_options(arenas_source)
elseif(GILBERT_BOARD AND CMAKE_CROSSCOMPILING_EMULATOR)
  add_executable(released_firmware ${release}/examples/firmware.c)
  add_executable(released_fingerprint ${release}/tests/targets/fingerprint.c)
  foreach(program released_firmware released_fingerprint)
    target_link_libraries(${program} PRIVATE gilbert::cortex_m)
    set_target_properties(${program} PROPERTIES LINKER_LANGUAGE C)
  endforeach()
  # As on the smallest board, whose arena then serves as the test of 32-bit sizes.
  target_compile_definitions(released_fingerprint PRIVATE ARENA_BYTES=12800)
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
  gilbert_add_script_test(released test_board.py RELEASE=${release} EMULATOR=${emulator}
    FIRMWARE=$<TARGET_FILE:released_firmware> FINGERPRINT=$<TARGET_FILE:released_fingerprint>
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/embedding)
endif()
