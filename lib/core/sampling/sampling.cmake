# Options that single files of the sampler need.

# PCG includes <iostream>, whose static initialiser would link malloc and the C++ runtime, so an
# empty one comes first. It also names typeid, in a helper that we never call.
gilbert_find_pcg(pcg_folder)
file(CONFIGURE OUTPUT ${pcg_folder}/iostream CONTENT "")
set_source_files_properties(core/sampling/random.cpp PROPERTIES
  COMPILE_OPTIONS "-isystem${pcg_folder};-frtti" SKIP_UNITY_BUILD_INCLUSION ON)

# One kernel source, compiled once for each instruction set. A kernel for another processor is empty.
foreach(kernel scalar neon avx2 avx512)
  set_source_files_properties(core/sampling/full/${kernel}.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON)
endforeach()
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ stddef.h GILBERT_X86_64)
if(GILBERT_X86_64)
  set(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  set_source_files_properties(core/sampling/full/avx2.cpp PROPERTIES COMPILE_OPTIONS "${avx2}")
  set_source_files_properties(core/sampling/full/avx512.cpp PROPERTIES
    COMPILE_OPTIONS "${avx2};-mavx512f;-mavx512dq;-mavx512bw;-mavx512vl")
endif()
