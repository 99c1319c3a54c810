gilbert_add_benchmark(models ${PROJECT_SOURCE_DIR}/tests/models/plain.cpp)
