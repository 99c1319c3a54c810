# A folder of the core includes only those before it in this list.
set(layers base special theory sampling run analysis tessellation formats capi)

add_library(gilbert_core OBJECT)
foreach(layer IN LISTS layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/${layer}/*.cpp)
  target_sources(gilbert_core PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${layer})
endforeach()
gilbert_freestanding_options(gilbert_core)
set_target_properties(gilbert_core PROPERTIES UNITY_BUILD_MODE GROUP GILBERT_LAYERS "${layers}")
include(core/sampling/sampling.cmake)

# The core needs no C++ runtime, so the C compiler can link it.
function(gilbert_add_core_library target kind export_name)
  add_library(${target} ${kind} $<TARGET_OBJECTS:gilbert_core>)
  add_library(gilbert::${export_name} ALIAS ${target})
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${target} PRIVATE m)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME gilbert EXPORT_NAME ${export_name} LINKER_LANGUAGE C)
endfunction()

gilbert_add_core_library(gilbert STATIC gilbert)
target_compile_features(gilbert INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>)

if(GILBERT_SHARED)
  gilbert_add_core_library(gilbert_shared SHARED shared)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/core/capi/exports.map)
  set_target_properties(gilbert_shared PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})
  gilbert_align_for_any_page_size(gilbert_shared)
  # With -ffast-math the linker would add code that flushes subnormals in every loading process.
  target_link_options(gilbert_shared PRIVATE -fno-fast-math)
  if(NOT APPLE)
    target_link_options(gilbert_shared PRIVATE
      LINKER:--version-script=${exports} LINKER:--gc-sections LINKER:--as-needed)
  endif()
endif()

# The core as two files, for builds without CMake.
if(PROJECT_IS_TOP_LEVEL)
  set(folder ${PROJECT_BINARY_DIR}/amalgamation)
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/cmake/amalgamate.cmake)
  gilbert_find_pcg(pcg)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS core/*.[ch]pp ${PROJECT_SOURCE_DIR}/include/*)
  add_custom_command(OUTPUT ${folder}/gilbert.cpp ${folder}/gilbert.h DEPENDS ${script} ${inputs}
    COMMAND ${CMAKE_COMMAND} -D PCG=${pcg} -D OUTPUT=${folder} -P ${script} VERBATIM)
  add_custom_target(gilbert_amalgamation ALL DEPENDS ${folder}/gilbert.cpp ${folder}/gilbert.h)
endif()
