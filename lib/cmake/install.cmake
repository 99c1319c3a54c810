# What `cmake --install` copies: the component `library`, and `program` where there is one.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(libraries gilbert)
set(pkg_config_modules gilbert)
if(GILBERT_SHARED)
  list(APPEND libraries gilbert_shared)
endif()
if(GILBERT_POSIX)
  list(APPEND libraries gilbert_posix)
  list(APPEND pkg_config_modules gilbert-posix)
endif()
install(TARGETS ${libraries} EXPORT gilbert INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/gilbert TYPE INCLUDE)
if(TARGET gilbert_amalgamation)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/amalgamation DESTINATION ${CMAKE_INSTALL_DATADIR}/gilbert)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/gilbert)
configure_file(lib/cmake/gilbert-config.cmake.in gilbert-config.cmake @ONLY)
write_basic_package_version_file(gilbert-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT gilbert NAMESPACE gilbert:: FILE gilbert-targets.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/gilbert-config.cmake
              ${PROJECT_BINARY_DIR}/gilbert-config-version.cmake DESTINATION ${package_folder})

# Paths in the pkg-config file start from its own folder, so any `--prefix` works.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
           OUTPUT_VARIABLE lib_to_include)
foreach(module IN LISTS pkg_config_modules)
  configure_file(lib/cmake/${module}.pc.in ${module}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${module}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

if(TARGET gilbert_program)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
  install(TARGETS gilbert_program)
  install(FILES ${PROJECT_BINARY_DIR}/gilbert.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
  install(FILES lib/cli/gilbert.bash RENAME gilbert
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES lib/cmake/debian/copyright TYPE DOC)
  # The licences that the copyright file names, for systems that have no copy of their own.
  foreach(licence Apache-2.0 LGPL-2.1)
    install(FILES /usr/share/common-licenses/${licence} TYPE DOC OPTIONAL)
  endforeach()
  install(FILES ports/posix/gilbert.service DESTINATION lib/systemd/system)
endif()
# Apart, so that the packages do not depend on MPI.
if(TARGET gilbert_mpi)
  install(TARGETS gilbert_mpi COMPONENT mpi)
endif()
