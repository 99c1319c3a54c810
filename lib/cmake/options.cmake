# Compiler options. All are private, so nothing reaches a parent project.

function(gilbert_target_options target)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF C_STANDARD 99 C_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/lib/core ${PROJECT_SOURCE_DIR}/lib)
  # These follow the user's flags on the command line, so they undo a -ffast-math there.
  target_compile_options(${target} PRIVATE
    -fno-fast-math -ffp-contract=off -fno-math-errno $<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions>)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wundef -Wvla -Wno-psabi
      $<$<COMPILE_LANGUAGE:CXX>:-Wold-style-cast> $<$<BOOL:${GILBERT_WERROR}>:-Werror>)
  endif()
endfunction()

# For code that must link into a C program without the C++ runtime.
function(gilbert_freestanding_options target)
  gilbert_target_options(${target})
  target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections
    $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti -fno-threadsafe-statics>)
  if(CMAKE_SYSTEM_NAME STREQUAL Generic AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # On a board, the first keeps the frames of functions that run in turn from adding up, and the
    # others save flash.
    target_compile_options(${target} PRIVATE -fno-inline-functions-called-once
      -fno-early-inlining -fno-tree-loop-im -fno-move-loop-invariants)
  endif()
  set_target_properties(${target} PROPERTIES
    CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  if(UNIX)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
endfunction()

# Sanitizers apply to every target, tests included, and their first report ends the program.
if(PROJECT_IS_TOP_LEVEL AND GILBERT_SANITIZE)
  add_compile_options(
    -fsanitize=${GILBERT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # The C programs link C++ code too, whose checks have a runtime of their own.
  add_link_options(-fsanitize=${GILBERT_SANITIZE}
    $<$<CXX_COMPILER_ID:Clang>:-fsanitize-link-c++-runtime> -lstdc++)
endif()
