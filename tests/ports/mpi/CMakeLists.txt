# What needs no MPI. tests/system/test_mpi.py runs the rest.
gilbert_add_suite(workload)
target_include_directories(workload_tests PRIVATE ${PROJECT_SOURCE_DIR}/ports)
