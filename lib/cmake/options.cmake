# Compiler options. All are private, so nothing reaches a parent project.

# A Pi 5's kernel has pages of 16 KiB, and some ARM servers have 64 KiB. Neither can load a file that
# is aligned to 4 KiB, as 32-bit ARM linkers make it by default.
function(gilbert_align_for_any_page_size target)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(arm|aarch64)")
    target_link_options(${target} PRIVATE LINKER:-z,max-page-size=65536)
  endif()
endfunction()

function(gilbert_target_options target)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF C_STANDARD 99 C_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/lib/core ${PROJECT_SOURCE_DIR}/lib)
  # These follow the user's flags on the command line, so they undo a -ffast-math there.
  target_compile_options(${target} PRIVATE
    -fno-fast-math -ffp-contract=off -fno-math-errno $<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions>
    $<$<BOOL:${GILBERT_X87}>:-msse2 -mfpmath=sse>)
  target_compile_definitions(${target} PRIVATE GILBERT_FP_CONTRACT_IS_OFF)
  if(NOT GILBERT_ASSERTIONS STREQUAL "")
    target_compile_definitions(${target} PRIVATE GILBERT_ASSERTIONS=$<BOOL:${GILBERT_ASSERTIONS}>)
  endif()
  if(GILBERT_POSIX AND CMAKE_SIZEOF_VOID_P EQUAL 4)
    # Otherwise a file over 2 GiB, or dated after January 2038, cannot be opened.
    target_compile_definitions(${target} PRIVATE _FILE_OFFSET_BITS=64 _TIME_BITS=64)
  endif()
  gilbert_align_for_any_page_size(${target})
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
  if(GILBERT_SMALL AND NOT GILBERT_POSIX)
    # An SDK's usual -O3 would take half as much stack again, and overflow it without a sign.
    target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-Os>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
      # The first keeps the frames of functions that run in turn from adding up, and the others save
      # flash.
      target_compile_options(${target} PRIVATE -fno-inline-functions-called-once
        -fno-early-inlining -fno-tree-loop-im -fno-move-loop-invariants)
    endif()
  endif()
  set_target_properties(${target} PROPERTIES
    CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  if(GILBERT_POSIX)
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
