# Start-up code and ports for the Cortex-M boards that QEMU emulates.
file(GLOB sources CONFIGURE_DEPENDS *.c)
if(GILBERT_BOARD STREQUAL microbit)
  set(memory_map microbit.ld)
  list(TRANSFORM sources REPLACE "/clock[.]c$" /nrf51/clock.c)
else()
  set(memory_map mps2.ld)
  add_compile_definitions(BOARD_MEGAHERTZ=25)
endif()

add_library(gilbert_cortex_m STATIC ${sources})
add_library(gilbert::cortex_m ALIAS gilbert_cortex_m)
gilbert_freestanding_options(gilbert_cortex_m)
set_target_properties(gilbert_cortex_m PROPERTIES OUTPUT_NAME gilbert-cortex-m INTERFACE_LINK_DEPENDS
  "${CMAKE_CURRENT_SOURCE_DIR}/${memory_map};${CMAKE_CURRENT_SOURCE_DIR}/sections.ld")
target_include_directories(gilbert_cortex_m PUBLIC ${PROJECT_SOURCE_DIR}/ports)
target_link_libraries(gilbert_cortex_m PUBLIC gilbert)
target_link_options(gilbert_cortex_m INTERFACE -nostartfiles --specs=nano.specs
  LINKER:--gc-sections -L${CMAKE_CURRENT_SOURCE_DIR} -T${CMAKE_CURRENT_SOURCE_DIR}/${memory_map})
