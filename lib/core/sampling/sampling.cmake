# The one file that includes PCG. Its macros stay out of a unity build.
gilbert_find_pcg(pcg_folder)
set_source_files_properties(core/sampling/random.cpp PROPERTIES
  COMPILE_OPTIONS "-isystem${pcg_folder}" SKIP_UNITY_BUILD_INCLUSION ON)
