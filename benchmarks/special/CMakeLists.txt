gilbert_add_benchmark(special)

find_package(GSL QUIET)
if(GSL_FOUND)
  target_link_libraries(special_benchmark PRIVATE GSL::gsl)
  target_compile_definitions(special_benchmark PRIVATE GILBERT_HAS_GSL)
endif()
