# What `cpack` makes: one .deb and one .tar.gz, in the build folder's dist/.
set(GILBERT_PACKAGE_COMPONENTS program library CACHE STRING "Install components to package")
set(GILBERT_PACKAGE_CONTACT "The gilbert developers" CACHE STRING "Maintainer field of the .deb")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/dist)
set(CPACK_PACKAGE_FILE_NAME gilbert-${PROJECT_VERSION}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT ${GILBERT_PACKAGE_CONTACT})
set(CPACK_PACKAGE_DESCRIPTION
    "Simulates, solves and draws Gilbert tessellations, from the command line or from C and C++.")
set(CPACK_STRIP_FILES ON)
foreach(component IN LISTS GILBERT_PACKAGE_COMPONENTS)
  list(APPEND CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} gilbert ${component} /)
endforeach()

set(CPACK_DEBIAN_PACKAGE_SECTION math)
if(CMAKE_CROSSCOMPILING)
  # The Pi toolchains link the program statically, so it depends on nothing.
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE ${GILBERT_DEBIAN_ARCHITECTURE})
else()
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()

include(CPack)
