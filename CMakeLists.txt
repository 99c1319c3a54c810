cmake_minimum_required(VERSION 3.21)
project(gilbert VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Fixed-memory numerical library for Gilbert tessellations")

option(GILBERT_WERROR "Treat compiler warnings as errors" OFF)
option(GILBERT_INSTALL "Add gilbert's files to the install target" ${PROJECT_IS_TOP_LEVEL})
set(GILBERT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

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
if(PROJECT_IS_TOP_LEVEL AND UNIX)
  add_subdirectory(lib/cli)
  add_subdirectory(ports/mpi)
endif()

if(GILBERT_INSTALL)
  include(lib/cmake/install.cmake)
endif()
if(GILBERT_INSTALL AND TARGET gilbert_program)
  include(lib/cmake/package.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
