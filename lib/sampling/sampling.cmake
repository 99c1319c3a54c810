# Options that single files of the sampler need.

# PCG includes <iostream>, whose static initialiser would link malloc and the C++ runtime, so an
# empty one comes first. It also names typeid, in a helper that we never call.
gilbert_find_pcg(pcg_folder)
file(CONFIGURE OUTPUT ${pcg_folder}/iostream CONTENT "")
set_source_files_properties(sampling/random.cpp PROPERTIES
  COMPILE_OPTIONS "-isystem${pcg_folder};-frtti" SKIP_UNITY_BUILD_INCLUSION ON)
