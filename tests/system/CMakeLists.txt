# Tests against other people's software: MPI, systemd, Slurm, GDAL, R and more compilers. Each
# test_NAME.py is the test system_NAME. `./task system` installs what they need and runs them; a
# plain ctest leaves them out. They may import the helpers of tests/cli and tests/embedding.
if(NOT Python3_FOUND OR CMAKE_CROSSCOMPILING)
  return()
endif()

set(settings ${gilbert_tools} GILBERT_PROGRAM=$<TARGET_FILE:gilbert_program>
    GILBERT_LIBRARY=$<TARGET_FILE:gilbert_shared>
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli:${PROJECT_SOURCE_DIR}/tests/embedding)
if(TARGET gilbert_mpi)
  list(APPEND settings
       GILBERT_MPI_PROGRAM=$<TARGET_FILE:gilbert_mpi> GILBERT_MPIEXEC=${MPIEXEC_EXECUTABLE})
endif()

file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^test_(.*)\\.py$" "system_\\1" name ${script})
  gilbert_add_script_test(${name} ${script} ${settings} CONFIGURATIONS system)
  set_tests_properties(${name} PROPERTIES LABELS system TIMEOUT 1200)
endforeach()
