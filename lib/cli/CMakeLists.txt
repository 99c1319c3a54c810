# Everything but main() is an object library, which both programs link. Verbs register
# themselves, so an archive would drop them.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp */*/*.cpp)

add_library(gilbert_cli OBJECT ${sources})
gilbert_target_options(gilbert_cli)
target_compile_options(gilbert_cli PRIVATE $<$<CONFIG:Release>:-Os>)  # the core does the work
gilbert_find_json(json_folder)
target_include_directories(gilbert_cli SYSTEM PRIVATE ${json_folder})
target_link_libraries(gilbert_cli PUBLIC gilbert_posix)

function(gilbert_add_program target name main)
  add_executable(${target} ${main})
  gilbert_target_options(${target})
  target_link_libraries(${target} PRIVATE gilbert_cli ${ARGN})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endfunction()

gilbert_add_program(gilbert_program gilbert main.cpp)
if(TARGET gilbert_mpi_port)
  gilbert_add_program(gilbert_mpi gilbert-mpi mpi_main.cpp gilbert_mpi_port)
endif()

# The program writes its own manual page, so a cross build has one only if it has an emulator.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/gilbert.1 DEPENDS gilbert_program VERBATIM
    COMMAND gilbert_program help --manual > ${PROJECT_BINARY_DIR}/gilbert.1)
  add_custom_target(gilbert_manual ALL DEPENDS ${PROJECT_BINARY_DIR}/gilbert.1)
endif()
