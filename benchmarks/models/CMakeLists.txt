gilbert_add_benchmark(models ${PROJECT_SOURCE_DIR}/tests/core/sampling/plain.cpp)
