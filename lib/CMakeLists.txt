# The core is every folder here but cli/. A folder includes only those before it in this list.
set(layers base special theory sampling run analysis tessellation formats capi)

list(TRANSFORM layers APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})

add_library(gilbert_core OBJECT ${sources})
gilbert_freestanding_options(gilbert_core)
set_source_files_properties(capi/base.cpp PROPERTIES
  COMPILE_DEFINITIONS GILBERT_VERSION="${PROJECT_VERSION}")
include(sampling/sampling.cmake)

add_library(gilbert STATIC $<TARGET_OBJECTS:gilbert_core>)
add_library(gilbert::gilbert ALIAS gilbert)
target_include_directories(gilbert INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(gilbert INTERFACE m)
