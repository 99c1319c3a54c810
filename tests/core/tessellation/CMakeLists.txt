gilbert_add_suite(tessellation lattice_oracle.cpp oracle.cpp patterns.cpp support.cpp validity.cpp)
