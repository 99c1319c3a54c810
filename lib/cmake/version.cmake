# Sets `gilbert_version` from the public header, which builds without CMake read too.
set(version_header ${CMAKE_CURRENT_LIST_DIR}/../../include/gilbert/c/version.h)
file(STRINGS ${version_header} gilbert_version REGEX "^#define GILBERT_VERSION_[A-Z]+ [0-9]+$")
list(TRANSFORM gilbert_version REPLACE ".* " "")
list(JOIN gilbert_version . gilbert_version)
