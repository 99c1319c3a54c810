gilbert_add_suite(estimates support.cpp)
