# What must hold on every target: the same bits and, on a board, the footprint.
if(NOT Python3_FOUND OR (CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR))
  return()
endif()
list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)

function(gilbert_add_c_program name)
  add_executable(${name} ${ARGN})
  gilbert_target_options(${name})
  target_link_libraries(${name} PRIVATE $<IF:$<BOOL:${GILBERT_POSIX}>,gilbert,gilbert::cortex_m>)
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
endfunction()

gilbert_add_c_program(fingerprint fingerprint.c)
set(settings EMULATOR=${emulator} PROCESSOR=${CMAKE_SYSTEM_PROCESSOR}
    FINGERPRINT=$<TARGET_FILE:fingerprint>)
set(fingerprints fingerprint)
if(GILBERT_BOARD STREQUAL microbit)
  gilbert_add_c_program(fingerprint_patterns fingerprint.c)
  target_compile_definitions(fingerprint PRIVATE ARENA_BYTES=12800 WITH_PATTERNS=0)
  target_compile_definitions(fingerprint_patterns PRIVATE ARENA_BYTES=12800 WITH_RAY_LENGTHS=0)
  list(APPEND fingerprints fingerprint_patterns)
  list(APPEND settings FINGERPRINT_PATTERNS=$<TARGET_FILE:fingerprint_patterns>)
endif()
gilbert_add_script_test(pinned test_pinned.py ${settings})
gilbert_mark_shipped(pinned fingerprint)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_target(pin_digests COMMAND fingerprint > ${CMAKE_CURRENT_SOURCE_DIR}/pinned.txt)
endif()
if(CMAKE_CROSSCOMPILING AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|armv7")
  gilbert_add_script_test(neon test_neon.py ${settings} PROGRAM=$<TARGET_FILE:gilbert_program>)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(arm|aarch64)")
  set(objects $<TARGET_FILE:gilbert_posix> $<JOIN:$<TARGET_OBJECTS:gilbert_cli>,|>)
  list(JOIN objects | objects)
  gilbert_add_script_test(linux test_linux.py ${settings} PROGRAM=$<TARGET_FILE:gilbert_program>
    LIBRARY=$<TARGET_FILE:gilbert_shared> OBJECTS=${objects} POINTER_BYTES=${CMAKE_SIZEOF_VOID_P}
    READELF=${CMAKE_READELF} NM=${CMAKE_NM})
  gilbert_mark_shipped(linux)
endif()
if(GILBERT_POSIX)
  return()
endif()

foreach(program IN LISTS fingerprints)
  target_sources(${program} PRIVATE stack_report.c)
  target_link_options(${program} PRIVATE LINKER:--wrap=main)
endforeach()
if(GILBERT_BOARD STREQUAL microbit)
  # This board alone does all its arithmetic in software.
  gilbert_add_c_program(faulty_routines faulty_routines.c)
  foreach(routine dadd dsub dmul ddiv fadd fsub fmul fdiv)
    target_link_options(faulty_routines PRIVATE LINKER:--wrap=__aeabi_${routine})
  endforeach()
  add_test(NAME faulty_routines COMMAND faulty_routines)
endif()

# It is measured and never run, so it takes the largest memory map whatever the board.
set(port ${PROJECT_SOURCE_DIR}/ports/cortex-m)
add_executable(whole_core whole_core.c $<TARGET_OBJECTS:gilbert_core>)
gilbert_target_options(whole_core)
set_target_properties(whole_core PROPERTIES LINKER_LANGUAGE C)
target_link_libraries(whole_core PRIVATE $<TARGET_FILE:gilbert_cortex_m> m)
target_link_options(whole_core PRIVATE -nostartfiles --specs=nano.specs -L${port} -T${port}/mps2.ld)
add_dependencies(whole_core gilbert_cortex_m)

list(APPEND settings FIRMWARE=$<TARGET_FILE:firmware>)
gilbert_add_c_program(simulating simulating.c)
gilbert_add_c_program(solving simulating.c)
target_compile_definitions(simulating PRIVATE WITH_THEORY=0)
target_compile_definitions(solving PRIVATE WITH_THEORY=1)
gilbert_add_script_test(footprint test_footprint.py ${settings} OBJDUMP=${CMAKE_OBJDUMP}
  SIMULATING=$<TARGET_FILE:simulating> SOLVING=$<TARGET_FILE:solving>
  WHOLE_CORE=$<TARGET_FILE:whole_core> REPORT=${PROJECT_BINARY_DIR}/footprint.txt)

set(GILBERT_HOST_PROGRAM ${PROJECT_SOURCE_DIR}/build/release/bin/gilbert CACHE FILEPATH
    "The program for this machine, which trades checkpoints with the firmware")
gilbert_add_c_program(unlucky_firmware ${PROJECT_SOURCE_DIR}/examples/firmware.c mishaps.c)
target_link_options(unlucky_firmware PRIVATE LINKER:--wrap=gilbert_simulation_step)
list(APPEND settings UNLUCKY_FIRMWARE=$<TARGET_FILE:unlucky_firmware>)
gilbert_add_script_test(firmware test_firmware.py ${settings} PROGRAM=${GILBERT_HOST_PROGRAM})
