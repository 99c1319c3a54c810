# Each dependency is the installed package where there is one, and a pinned download otherwise.
include(FetchContent)

# Sets `out` to a folder that holds just the FILES of a header-only package, or with FOLDER all that
# is in that folder. A cross compiler must not see the rest of the host's include folder, which holds
# the host's C library.
function(gilbert_header_package out name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "REPOSITORY;TAG;SUBFOLDER;FOLDER" "FILES")
  list(GET arg_FILES 0 main_header)
  find_path(GILBERT_${name}_DIR ${main_header} PATHS /usr/include /usr/local/include
            NO_CMAKE_FIND_ROOT_PATH)
  set(source ${GILBERT_${name}_DIR})
  if(NOT source)
    FetchContent_Declare(gilbert_${name} GIT_REPOSITORY ${arg_REPOSITORY} GIT_TAG ${arg_TAG}
                         SOURCE_SUBDIR headers-only)
    FetchContent_MakeAvailable(gilbert_${name})
    FetchContent_GetProperties(gilbert_${name} SOURCE_DIR source)
    set(source ${source}/${arg_SUBFOLDER})
  endif()

  if(arg_FOLDER)
    file(GLOB_RECURSE arg_FILES RELATIVE ${source} ${source}/${arg_FOLDER}/*)
  endif()
  set(folder ${PROJECT_BINARY_DIR}/packages/${name})
  foreach(file IN LISTS arg_FILES)
    cmake_path(GET file PARENT_PATH parent)
    file(MAKE_DIRECTORY ${folder}/${parent})
    file(CREATE_LINK ${source}/${file} ${folder}/${file} SYMBOLIC COPY_ON_ERROR)
  endforeach()
  set(${out} ${folder} PARENT_SCOPE)
endfunction()

macro(gilbert_find_pcg out)
  gilbert_header_package(${out} pcg FILES pcg_random.hpp pcg_extras.hpp pcg_uint128.hpp
    REPOSITORY https://github.com/imneme/pcg-cpp.git TAG v0.98.1 SUBFOLDER include)
endmacro()

# For the program alone. Include the folder as SYSTEM.
macro(gilbert_find_json out)
  gilbert_header_package(${out} json FILES nlohmann/json.hpp FOLDER nlohmann
    REPOSITORY https://github.com/nlohmann/json.git TAG v3.11.2 SUBFOLDER include)
endmacro()

macro(gilbert_find_doctest out)
  gilbert_header_package(${out} doctest FILES doctest/doctest.h
    REPOSITORY https://github.com/doctest/doctest.git TAG v2.4.11 SUBFOLDER .)
endmacro()

macro(gilbert_find_benchmark)
  find_package(benchmark QUIET)
  if(NOT benchmark_FOUND)
    set(BENCHMARK_ENABLE_TESTING OFF)
    set(BENCHMARK_ENABLE_INSTALL OFF)
    FetchContent_Declare(benchmark GIT_REPOSITORY https://github.com/google/benchmark.git
                         GIT_TAG v1.7.1)
    FetchContent_MakeAvailable(benchmark)
  endif()
endmacro()
