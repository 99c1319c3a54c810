# Each NAME_fuzz.cpp is a libFuzzer target, with optional starting inputs in the folder NAME. As a
# test it makes a short run from a fixed seed; start the program by hand for a long one.
file(GLOB sources CONFIGURE_DEPENDS *_fuzz.cpp)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang OR NOT GILBERT_SANITIZE MATCHES address)
  # No fuzzer can be linked, but editors and the linter still need the compile commands.
  add_library(fuzz_sources OBJECT EXCLUDE_FROM_ALL ${sources})
  gilbert_target_options(fuzz_sources)
  set_target_properties(fuzz_sources PROPERTIES UNITY_BUILD OFF)
  target_include_directories(fuzz_sources PRIVATE ${PROJECT_SOURCE_DIR}/tests/core)
  return()
endif()

target_compile_options(gilbert_core PRIVATE -fsanitize=fuzzer-no-link
  -fsanitize-coverage-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/untraced.txt)

foreach(source IN LISTS sources)
  cmake_path(GET source STEM target)
  string(REGEX REPLACE "_fuzz$" "" name ${target})
  add_executable(${target} ${source})
  gilbert_target_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests/core)
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${target} PRIVATE gilbert)

  # New inputs go to the first folder named, which keeps them out of the source tree.
  set(corpus ${CMAKE_CURRENT_BINARY_DIR}/${name})
  file(MAKE_DIRECTORY ${corpus})
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    list(APPEND corpus ${CMAKE_CURRENT_SOURCE_DIR}/${name})
  endif()
  add_test(NAME fuzz_${name} COMMAND ${target} -seed=1 -max_total_time=5 -timeout=30 ${corpus})
endforeach()

# The readers of GeoJSON and of polygons are in the program.
target_link_libraries(gis_file_fuzz PRIVATE gilbert_cli)
target_compile_options(gilbert_cli PRIVATE -fsanitize=fuzzer-no-link)
