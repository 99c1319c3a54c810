# Each folder here that has a CMakeLists.txt is a benchmark program. The target `benchmarks` builds
# them all; the default build leaves them out.
if(CMAKE_CROSSCOMPILING)
  add_subdirectory(instructions)
  return()
endif()
gilbert_find_benchmark()
add_custom_target(benchmarks)

# Builds the calling folder's *.cpp, and any further sources given, as the program NAME_benchmark.
# Baselines and oracles are shared with the tests.
function(gilbert_add_benchmark name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_benchmark EXCLUDE_FROM_ALL ${sources} ${ARGN})
  gilbert_target_options(${name}_benchmark)
  target_include_directories(${name}_benchmark PRIVATE
    ${PROJECT_SOURCE_DIR}/benchmarks ${PROJECT_SOURCE_DIR}/tests/core)
  target_link_libraries(${name}_benchmark PRIVATE gilbert gilbert_benchmark_main)
  add_dependencies(benchmarks ${name}_benchmark)
endfunction()

add_library(gilbert_benchmark_main OBJECT EXCLUDE_FROM_ALL ratios.cpp)
gilbert_target_options(gilbert_benchmark_main)
target_link_libraries(gilbert_benchmark_main PUBLIC benchmark::benchmark)

file(GLOB programs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(program IN LISTS programs)
  cmake_path(GET program PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
