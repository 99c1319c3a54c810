gilbert_add_suite(models plain.cpp replay.cpp)
