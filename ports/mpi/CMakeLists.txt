# gilbert-mpi: the program, with the drawing of `simulate` shared among MPI ranks.
option(GILBERT_MPI "Build gilbert-mpi if MPI is found" ON)
if(NOT GILBERT_MPI OR CMAKE_CROSSCOMPILING)
  return()
endif()
find_package(MPI QUIET COMPONENTS C)
if(NOT MPI_C_FOUND)
  message(STATUS "Leaving out gilbert-mpi, which needs MPI")
  return()
endif()

add_executable(gilbert_mpi main.cpp ranks.cpp)
gilbert_target_options(gilbert_mpi)
target_compile_definitions(gilbert_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_link_libraries(gilbert_mpi PRIVATE gilbert_cli MPI::MPI_C)
set_target_properties(gilbert_mpi PROPERTIES
  OUTPUT_NAME gilbert-mpi RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
