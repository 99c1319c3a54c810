# The libraries and packages as other projects see them.
gilbert_add_suite(entry_points sweep.cpp)
target_compile_options(entry_points_tests PRIVATE -O0)  # much to compile, and little to run
target_link_libraries(entry_points_tests PRIVATE gilbert_posix)

if(NOT Python3_FOUND OR GILBERT_SANITIZE OR NOT GILBERT_INSTALL
   OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
list(JOIN GILBERT_PACKAGE_COMPONENTS " " components)
if(NOT GILBERT_ASSERTIONS)  # no package has them
  gilbert_add_script_test(packages test_packages.py ${gilbert_tools} EMULATOR=${emulator}
    ARCHITECTURE=${GILBERT_DEBIAN_ARCHITECTURE} COMPONENTS=${components})
  gilbert_mark_shipped(packages)
endif()

if(CMAKE_CROSSCOMPILING)
  return()
endif()

gilbert_add_script_test(sweep test_sweep.py)

if(GILBERT_ASSERTIONS STREQUAL "")
  set(assertions $<NOT:$<CONFIG:Release,MinSizeRel,RelWithDebInfo>>)
else()
  set(assertions $<BOOL:${GILBERT_ASSERTIONS}>)
endif()
gilbert_add_script_test(assertions test_assertions.py ${gilbert_tools} ASSERTIONS=${assertions})
gilbert_mark_shipped(assertions)

gilbert_add_script_test(amalgamation test_amalgamation.py ${gilbert_tools})
gilbert_add_script_test(examples test_examples.py ${gilbert_tools})
gilbert_add_script_test(installed test_installed.py ${gilbert_tools})
gilbert_add_script_test(subproject test_subproject.py ${gilbert_tools})
set_tests_properties(amalgamation subproject PROPERTIES COST 100)  # the longest, so they start first

# The record holds the layout of a 64-bit system. abidw reads types from debugging information,
# which the release library lacks, so the files that define C functions are compiled again with it.
find_program(GILBERT_ABIDW abidw)
if(GILBERT_ABIDW AND CMAKE_SIZEOF_VOID_P EQUAL 8 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/core/capi/*.cpp
       ${PROJECT_SOURCE_DIR}/ports/posix/*.cpp)
  add_library(gilbert_abi SHARED ${sources})
  gilbert_freestanding_options(gilbert_abi)
  target_include_directories(gilbert_abi PRIVATE ${PROJECT_SOURCE_DIR}/ports)
  target_compile_options(gilbert_abi PRIVATE -O0 -g)
  target_link_options(gilbert_abi PRIVATE
    LINKER:--version-script=${PROJECT_SOURCE_DIR}/lib/core/capi/exports.map)

  gilbert_add_script_test(abi test_abi.py LIBRARY=$<TARGET_FILE:gilbert_abi>)
  add_custom_target(pin_abi VERBATIM COMMAND
    ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/abi.py $<TARGET_FILE:gilbert_abi>)
endif()
