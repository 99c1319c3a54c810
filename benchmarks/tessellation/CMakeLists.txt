gilbert_add_benchmark(tessellation ${PROJECT_SOURCE_DIR}/tests/tessellation/support.cpp)
