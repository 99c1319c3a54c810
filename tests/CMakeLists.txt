# Each folder here that has a CMakeLists.txt is a suite.

# The system's packages, mpmath among them, belong to its own Python and not to a user's.
find_program(Python3_EXECUTABLE python3 PATHS /usr/bin NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
if(NOT Python3_EXECUTABLE)
  unset(Python3_EXECUTABLE CACHE)
endif()
find_package(Python3 3.9 COMPONENTS Interpreter)

# Runs a unittest file of the calling folder. Further arguments are VARIABLE=VALUE settings.
# With CONFIGURATIONS NAME at the end, only `ctest -C NAME` runs it.
function(gilbert_add_script_test name script)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" CONFIGURATIONS "")
  add_test(NAME ${name} CONFIGURATIONS ${arg_CONFIGURATIONS} COMMAND ${Python3_EXECUTABLE} -B
           ${PROJECT_SOURCE_DIR}/tests/run_script.py ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "${arg_UNPARSED_ARGUMENTS}" SKIP_RETURN_CODE 77)
endfunction()

# The settings for a script that drives compilers or packagers.
set(gilbert_tools CMAKE=${CMAKE_COMMAND} CPACK=${CMAKE_CPACK_COMMAND} BUILD=${PROJECT_BINARY_DIR}
    CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER} CMAKE_GENERATOR=${CMAKE_GENERATOR})

# Most tests run on a build with assertions. Those with the label `shipped` are about the files that
# users get, so they run on the build without. The target `shipped` builds just what they need.
add_custom_target(shipped)
function(gilbert_mark_shipped test)
  set_tests_properties(${test} PROPERTIES LABELS shipped)
  if(ARGN)
    add_dependencies(shipped ${ARGN})
  endif()
endfunction()

if(NOT GILBERT_POSIX)
  # A board has no room for doctest. Its tests are firmware, judged from outside.
  add_subdirectory(released)
  add_subdirectory(structure)
  add_subdirectory(targets)
  return()
endif()

foreach(product gilbert_program gilbert_manual gilbert_shared gilbert_amalgamation gilbert_mpi)
  if(TARGET ${product})
    add_dependencies(shipped ${product})
  endif()
endforeach()

gilbert_find_doctest(doctest_folder)

add_library(gilbert_test_main OBJECT main.cpp)
gilbert_target_options(gilbert_test_main)
target_compile_options(gilbert_test_main PRIVATE -O0)  # the slowest file to optimise, for no gain
target_include_directories(gilbert_test_main SYSTEM PUBLIC ${doctest_folder})
target_include_directories(gilbert_test_main PUBLIC . core)
target_compile_definitions(gilbert_test_main PUBLIC
  DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

if(CMAKE_CROSSCOMPILING)
  set(skipped_cases --test-suite-exclude=heavy)
endif()

# Builds the calling folder's *_test.cpp, and any further sources given, as the program NAME_tests.
function(gilbert_add_suite name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}_tests ${sources} ${ARGN})
  gilbert_target_options(${name}_tests)
  target_compile_options(${name}_tests PRIVATE -O1)  # compiles in half the time of -O3
  target_link_libraries(${name}_tests PRIVATE gilbert gilbert_test_main)
  add_test(NAME ${name} COMMAND ${name}_tests ${skipped_cases})
endfunction()

# Tests with `threads` in their name also run under ThreadSanitizer. This target builds just the
# suites that have one.
add_custom_target(threaded_tests)
add_dependencies(threaded_tests gilbert_program)

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt core/*/CMakeLists.txt
     core/sampling/*/CMakeLists.txt ports/*/CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
  get_directory_property(tests DIRECTORY ${folder} TESTS)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  if(tests MATCHES threads AND targets)
    add_dependencies(threaded_tests ${targets})
  endif()
endforeach()
