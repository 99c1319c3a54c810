gilbert_add_benchmark(tessellation ${PROJECT_SOURCE_DIR}/tests/core/tessellation/support.cpp)
