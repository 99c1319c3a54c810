# Everything but main() is an object library, which the MPI program links too. Verbs register
# themselves, so an archive would drop them.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp */*/*.cpp)

add_library(gilbert_cli OBJECT ${sources})
gilbert_target_options(gilbert_cli)
target_compile_options(gilbert_cli PRIVATE $<$<CONFIG:Release>:-Os>)  # the core does the work
target_compile_definitions(gilbert_cli PRIVATE _FILE_OFFSET_BITS=64)
target_link_libraries(gilbert_cli PUBLIC gilbert_posix)

add_executable(gilbert_program main.cpp)
gilbert_target_options(gilbert_program)
target_link_libraries(gilbert_program PRIVATE gilbert_cli)
set_target_properties(gilbert_program PROPERTIES
  OUTPUT_NAME gilbert RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# The program writes its own manual page, so a cross build has one only if it has an emulator.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/gilbert.1 DEPENDS gilbert_program VERBATIM
    COMMAND gilbert_program help --manual > ${PROJECT_BINARY_DIR}/gilbert.1)
  add_custom_target(gilbert_manual ALL DEPENDS ${PROJECT_BINARY_DIR}/gilbert.1)
endif()
