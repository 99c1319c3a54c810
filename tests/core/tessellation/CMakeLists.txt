gilbert_add_suite(tessellation oracle.cpp support.cpp)
