# Run by cpack once the files are in place. It makes the changes that Debian's policy asks for.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
file(COPY ${CPACK_GILBERT_CHANGELOG} DESTINATION ${share}/doc/gilbert NO_SOURCE_PERMISSIONS)
file(GLOB texts ${share}/man/man1/*.1 ${share}/doc/gilbert/changelog)
execute_process(COMMAND gzip --best --no-name --force ${texts} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND chmod -R u=rwX,go=rX ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)
