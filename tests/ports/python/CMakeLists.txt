# The package builds its own library with pip, so these tests are for plain builds on this machine.
if(NOT Python3_FOUND OR CMAKE_CROSSCOMPILING OR GILBERT_SANITIZE)
  return()
endif()

# Built here only for the compiler's warnings and for clang-tidy.
add_library(python_glue OBJECT ${PROJECT_SOURCE_DIR}/ports/python/glue/glue.cpp)
gilbert_target_options(python_glue)

# The first test leaves the package in `site`, for the others.
set(site ${CMAKE_CURRENT_BINARY_DIR}/site)
set(settings SITE=${site} GILBERT_PROGRAM=$<TARGET_FILE:gilbert_program> CXX=${CMAKE_CXX_COMPILER}
    GILBERT_PCG_DIR=${PROJECT_BINARY_DIR}/packages/pcg)
gilbert_add_script_test(python_install test_install.py ${settings})
set_tests_properties(python_install PROPERTIES FIXTURES_SETUP python_package)
foreach(topic abi laws simulation tessellation)
  gilbert_add_script_test(python_${topic} test_${topic}.py ${settings}
                          PYTHONPATH=${site}:${PROJECT_SOURCE_DIR}/tests/cli)
  set_tests_properties(python_${topic} PROPERTIES FIXTURES_REQUIRED python_package)
endforeach()
