gilbert_add_suite(run faulty_storage.cpp)
target_link_libraries(run_tests PRIVATE gilbert_posix)
target_compile_definitions(run_tests PRIVATE GILBERT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
