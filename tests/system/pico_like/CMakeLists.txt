# Someone else's firmware, which takes gilbert from the folder GILBERT.
cmake_minimum_required(VERSION 3.13)
project(firmware C CXX)

add_subdirectory(${GILBERT} gilbert)

add_library(application OBJECT ${GILBERT}/tests/targets/fingerprint.c)
target_link_libraries(application PRIVATE gilbert::gilbert)
