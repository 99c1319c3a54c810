gilbert_add_suite(theory open_oracle.cpp)
