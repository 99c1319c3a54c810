# Writes the core as two files, gilbert.cpp and gilbert.h, by replacing each #include of the project
# or of pcg-cpp with the file's text.
#
# usage: cmake -D PCG=FOLDER_OF_ITS_HEADERS -D OUTPUT=FOLDER -P amalgamate.cmake
cmake_minimum_required(VERSION 3.21)
include(${CMAKE_CURRENT_LIST_DIR}/version.cmake)
cmake_path(SET root NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../..")

function(append text)
  set_property(GLOBAL APPEND_STRING PROPERTY written "${text}")
endfunction()

# Moves all that was appended into a file of the output folder.
function(write_as name)
  get_property(text GLOBAL PROPERTY written)
  string(REGEX REPLACE "\n\n\n+" "\n\n" text "${text}")
  file(WRITE "${OUTPUT}/${name}" "${text}")
  set_property(GLOBAL PROPERTY written "")
endfunction()

function(append_licence title path)
  file(READ "${path}" licence)
  append("/* ${title}\n\n${licence}*/\n\n")
endfunction()

# A download of pcg-cpp has its own copy, and a system keeps one for all its packages.
function(append_pcg_licence)
  file(REAL_PATH "${PCG}/pcg_random.hpp" header)
  cmake_path(GET header PARENT_PATH folder)
  find_file(licence NAMES LICENSE.txt LICENSE-APACHE.txt Apache-2.0 Apache-2.0.txt NO_DEFAULT_PATH
            PATHS "${folder}/.." /usr/share/common-licenses /usr/share/licenses/pcg-cpp
                  /usr/share/licenses/spdx)
  if(licence)
    append_licence("This file also holds pcg-cpp, Copyright 2014 Melissa O'Neill. Its licence:"
                   "${licence}")
  else()
    message(WARNING "Found no copy of the Apache License 2.0. Add one if you pass on gilbert.cpp.")
  endif()
endfunction()

# Sets `out` to the number of #if blocks that the text opens, less the number that it closes.
function(count_open_blocks out text)
  string(REGEX MATCHALL "\n *# *if" opened "\n${text}")
  string(REGEX MATCHALL "\n *# *endif" closed "\n${text}")
  list(LENGTH opened opened)
  list(LENGTH closed closed)
  math(EXPR open "${opened} - ${closed}")
  set(${out} ${open} PARENT_SCOPE)
endfunction()

function(read_source out name)
  foreach(folder "${root}/include" "${root}/lib/core" "${PCG}")
    if(EXISTS "${folder}/${name}")
      file(READ "${folder}/${name}" text)
      set(${out} "${text}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "Cannot find ${name}, which the core includes")
endfunction()

# Appends a file, named as an #include names it, with all that it includes. The list `seen` holds the
# headers that every compiler will have read by now, which need not come again. A header within an
# #if does not count, because some compiler passes it by.
function(append_source name)
  if(name IN_LIST seen)
    return()
  endif()
  read_source(text ${name})
  if(text MATCHES "(^|\n)#pragma once\n")
    string(MAKE_C_IDENTIFIER "${name}_INCLUDED" guard)
    string(TOUPPER "GILBERT_${guard}" guard)
    string(REPLACE "#pragma once\n" "#ifndef ${guard}\n#define ${guard}\n" text "${text}#endif\n")
  endif()
  set(open_blocks 0)
  if(text MATCHES "(^|\n)#ifndef [A-Z0-9_]+_(H|INCLUDED)\n")
    list(APPEND seen ${name})
    set(open_blocks -1)  # the guard is no condition
  endif()

  append("\n/* ---- ${name} ---- */\n")
  while(text MATCHES "(^|\n) *#include (\"([^\"]+)\"|<(pcg_[^>]+)>)[^\n]*")
    set(line "${CMAKE_MATCH_0}")
    set(included ${CMAKE_MATCH_3}${CMAKE_MATCH_4})
    string(FIND "${text}" "${line}" start)
    string(LENGTH "${line}" length)
    math(EXPR end "${start} + ${length}")
    string(SUBSTRING "${text}" 0 ${start} before)
    string(SUBSTRING "${text}" ${end} -1 text)
    append("${before}")

    count_open_blocks(change "${before}")
    math(EXPR open_blocks "${open_blocks} + ${change}")
    set(seen_before "${seen}")
    append_source(${included})
    if(open_blocks GREATER 0)
      set(seen "${seen_before}")
    endif()
  endwhile()
  append("${text}")
  set(seen "${seen}" PARENT_SCOPE)
endfunction()

function(append_heading what)
  append("/* gilbert ${gilbert_version}: ${what}\n")
  append(" * Made by `./task amalgamate`. Change the sources, and not this file. */\n\n")
  append_licence("gilbert's licence:" "${root}/LICENSE")
endfunction()

set(seen "")

append_heading("the C ABI and, for C++17, the C++ API. Compile gilbert.cpp with your program.")
append_source(gilbert/gilbert.h)
append("\n#if defined(__cplusplus) && __cplusplus >= 201703L\nextern \"C++\" {\n")
file(GLOB headers RELATIVE "${root}/include" "${root}/include/gilbert/*.hpp")
foreach(header IN LISTS headers)
  append_source(${header})
endforeach()
append("\n}\n#endif\n")
write_as(gilbert.h)

append_heading("the whole core, in C++17. Keep gilbert.h beside it.")
append_pcg_licence()
append_source(base/amalgamation.hpp)
append_source(base/arithmetic.hpp)
append("\n#include \"gilbert.h\"\n")
file(GLOB_RECURSE sources RELATIVE "${root}/lib/core" "${root}/lib/core/*.cpp")
# The macros that fit pcg-cpp to a board must reach nothing else, so its one user comes last.
list(REMOVE_ITEM sources sampling/random.cpp)
foreach(source IN LISTS sources ITEMS sampling/random.cpp)
  append_source(${source})
endforeach()
write_as(gilbert.cpp)
