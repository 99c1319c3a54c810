gilbert_add_suite(sampling_full oracle.cpp)
