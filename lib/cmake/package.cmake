# What `cpack` makes: one .deb and one .tar.gz, in the build folder's dist/.
set(GILBERT_PACKAGE_COMPONENTS program library CACHE STRING "Install components to package")
# Debian requires an address. This one is a placeholder, in a domain that is reserved for them.
set(GILBERT_PACKAGE_CONTACT "The gilbert developers <gilbert@example.org>" CACHE STRING
    "Maintainer field of the .deb")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/dist)
set(CPACK_PACKAGE_FILE_NAME gilbert-${PROJECT_VERSION}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT ${GILBERT_PACKAGE_CONTACT})
set(CPACK_PACKAGE_DESCRIPTION
    "Simulates, solves and draws Gilbert tessellations, from the command line
or from C and C++. A systemd service runs long simulations unattended.")
set(CPACK_STRIP_FILES ON)
foreach(component IN LISTS GILBERT_PACKAGE_COMPONENTS)
  list(APPEND CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} gilbert ${component} /)
endforeach()

set(debian ${CMAKE_CURRENT_LIST_DIR}/debian)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${debian}/postinst ${debian}/prerm ${debian}/postrm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(library IN_LIST GILBERT_PACKAGE_COMPONENTS AND GILBERT_SHARED)
  list(APPEND CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${debian}/triggers)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)
endif()
set(CPACK_GILBERT_CHANGELOG ${PROJECT_BINARY_DIR}/debian/changelog)
configure_file(${debian}/changelog ${CPACK_GILBERT_CHANGELOG} @ONLY)
set(CPACK_PRE_BUILD_SCRIPTS ${debian}/stage.cmake)

if(CMAKE_CROSSCOMPILING)
  # The Pi toolchains link the program statically, so it depends on nothing.
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE ${GILBERT_DEBIAN_ARCHITECTURE})
  install(FILES /usr/share/doc/libc6-${GILBERT_DEBIAN_ARCHITECTURE}-cross/copyright
          RENAME glibc-copyright TYPE DOC COMPONENT program OPTIONAL)
  install(FILES ${debian}/static.lintian-overrides RENAME gilbert
          DESTINATION ${CMAKE_INSTALL_DATADIR}/lintian/overrides COMPONENT program)
else()
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()

include(CPack)
