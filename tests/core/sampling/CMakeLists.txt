gilbert_add_suite(sampling plain.cpp replay.cpp half/half_test.cpp isotropic/isotropic_test.cpp)

# A measurement that takes minutes, so it is built and run only on request.
if(NOT CMAKE_CROSSCOMPILING)
  add_executable(rounding_bias EXCLUDE_FROM_ALL rounding_bias.cpp plain.cpp replay.cpp)
  gilbert_target_options(rounding_bias)
  target_compile_options(rounding_bias PRIVATE -march=native)
  target_include_directories(rounding_bias PRIVATE ${PROJECT_SOURCE_DIR}/tests/core)
  target_link_libraries(rounding_bias PRIVATE gilbert)
endif()
