# tests/embedding runs the examples for an operating system, and tests/targets the firmware.
function(gilbert_add_example name source library)
  add_executable(${name} ${source})
  gilbert_target_options(${name})
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

if(GILBERT_POSIX)
  gilbert_add_example(simulate_c simulate.c gilbert::gilbert)
  gilbert_add_example(simulate_cpp simulate.cpp gilbert::gilbert)
  # Editors and the linter need a compile command for the firmware too.
  add_library(firmware_source OBJECT EXCLUDE_FROM_ALL firmware.c)
  gilbert_target_options(firmware_source)
  target_include_directories(firmware_source PRIVATE ${PROJECT_SOURCE_DIR}/ports)
elseif(GILBERT_BOARD)
  gilbert_add_example(firmware firmware.c gilbert::cortex_m)
  set_target_properties(firmware PROPERTIES SUFFIX .elf)
endif()
