gilbert_add_suite(run faulty_storage.cpp)
target_link_libraries(run_tests PRIVATE gilbert_posix)
