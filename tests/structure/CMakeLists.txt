# Sanitizers add symbols and data of their own to the archive.
if(NOT Python3_FOUND OR GILBERT_SANITIZE OR APPLE)
  return()
endif()

add_library(offender STATIC offender.cpp)
gilbert_freestanding_options(offender)
gilbert_add_script_test(archive test_archive.py
  NM=${CMAKE_NM} ARCHIVE=$<TARGET_FILE:gilbert> OFFENDER=$<TARGET_FILE:offender>)
gilbert_mark_shipped(archive gilbert offender)

if(NOT CMAKE_CROSSCOMPILING)
  get_target_property(layers gilbert_core GILBERT_LAYERS)
  list(JOIN layers "," layers)
  gilbert_add_script_test(layers test_layers.py LAYERS=${layers})
  gilbert_add_script_test(links test_links.py)
  gilbert_add_script_test(run_script test_run_script.py)
  gilbert_add_script_test(task test_task.py)
endif()
