# Tests that run on every target.
if(NOT UNIX)
  add_executable(whole_core whole_core.c $<TARGET_OBJECTS:gilbert_core>)
  target_link_libraries(whole_core PRIVATE gilbert::cortex_m -Wl,--no-gc-sections)
  set_target_properties(whole_core PROPERTIES LINKER_LANGUAGE C)
endif()
