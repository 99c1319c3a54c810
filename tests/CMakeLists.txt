# Each folder here that has a CMakeLists.txt is a suite.
gilbert_find_doctest(doctest_folder)

add_library(gilbert_test_main OBJECT main.cpp)
gilbert_target_options(gilbert_test_main)
target_include_directories(gilbert_test_main SYSTEM PUBLIC ${doctest_folder})
target_include_directories(gilbert_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(gilbert_test_main PUBLIC
  DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

# Builds the calling folder's *_test.cpp, and any further sources given, as the program NAME_tests.
function(gilbert_add_suite name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}_tests ${sources} ${ARGN})
  gilbert_target_options(${name}_tests)
  target_compile_options(${name}_tests PRIVATE -O1)  # compiles in half the time of -O3
  target_link_libraries(${name}_tests PRIVATE gilbert gilbert_test_main)
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
