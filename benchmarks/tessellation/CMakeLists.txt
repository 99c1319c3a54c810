gilbert_add_benchmark(tessellation ${PROJECT_SOURCE_DIR}/tests/core/tessellation/support.cpp)
target_link_libraries(tessellation_benchmark PRIVATE ${CMAKE_DL_LIBS})
