cmake_minimum_required(VERSION 3.21)
project(gilbert VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Fixed-memory numerical library for Gilbert tessellations")

option(GILBERT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests, examples and benchmarks" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(lib/cmake/options.cmake)
include(lib/cmake/dependencies.cmake)

add_subdirectory(lib)
add_subdirectory(ports)
foreach(folder lib/cli ports/mpi)
  file(GLOB present CONFIGURE_DEPENDS ${folder}/CMakeLists.txt)
  if(present)
    add_subdirectory(${folder})
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
