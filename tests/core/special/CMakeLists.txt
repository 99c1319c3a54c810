gilbert_add_suite(special)

# Python loads the shared library, so this one is for plain builds on this machine. The pinned bits
# carry its verdict to the other targets.
if(Python3_FOUND AND NOT CMAKE_CROSSCOMPILING AND NOT GILBERT_SANITIZE)
  execute_process(COMMAND ${Python3_EXECUTABLE} -c "import mpmath" RESULT_VARIABLE no_mpmath
                  ERROR_QUIET)
  if(no_mpmath)
    message(WARNING "Leaving out the accuracy tests: ${Python3_EXECUTABLE} has no mpmath")
  else()
    gilbert_add_script_test(accuracy test_accuracy.py GILBERT_LIBRARY=$<TARGET_FILE:gilbert_shared>)
  endif()
endif()
