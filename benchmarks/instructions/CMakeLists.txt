# The programs whose instructions `./task count` compares. All are optimised for speed, also
# on a board; the library is as its preset builds it.
foreach(name library scalar paper)
  string(REPLACE scalar library source ${name}.cpp)
  add_executable(counted_${name} EXCLUDE_FROM_ALL ${source})
  gilbert_target_options(counted_${name})
  target_compile_options(counted_${name} PRIVATE -O3)
  target_include_directories(counted_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests/core)
  target_link_libraries(counted_${name} PRIVATE $<IF:$<BOOL:${GILBERT_POSIX}>,gilbert,gilbert::cortex_m>)
endforeach()
target_compile_definitions(counted_scalar PRIVATE COUNT_SCALAR)

if(CMAKE_CROSSCOMPILING_EMULATOR)
  find_package(Python3 COMPONENTS Interpreter)
  add_custom_target(count USES_TERMINAL VERBATIM
    COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/count.py ${CMAKE_SYSTEM_PROCESSOR}
            $<TARGET_FILE:counted_library> $<TARGET_FILE:counted_scalar> $<TARGET_FILE:counted_paper>
            ${CMAKE_CROSSCOMPILING_EMULATOR})
endif()
