# The ports stand apart from libgilbert.a, so that the core makes no system calls.
if(GILBERT_POSIX)
  add_subdirectory(posix)
elseif(GILBERT_BOARD)
  add_subdirectory(cortex-m)
endif()
