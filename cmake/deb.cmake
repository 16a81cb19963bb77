# The Debian package: the files that it adds to an ordinary installation, and CPack's settings.

# The last commit gives the maintainer and the date, unless DEBEMAIL names somebody.
execute_process(COMMAND git log -1 "--format=%an <%ae>" WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  OUTPUT_VARIABLE maintainer OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
execute_process(COMMAND sh -c "git log -1 --format=%cD || date -R" WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  OUTPUT_VARIABLE date OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(DEFINED ENV{DEBEMAIL} AND DEFINED ENV{DEBFULLNAME})
  set(maintainer "$ENV{DEBFULLNAME} <$ENV{DEBEMAIL}>")
elseif(DEFINED ENV{DEBEMAIL})
  set(maintainer "rtctool <$ENV{DEBEMAIL}>")
elseif(NOT maintainer)
  cmake_host_system_information(RESULT host QUERY HOSTNAME)
  set(maintainer "$ENV{USER} <$ENV{USER}@${host}>")
endif()

set(debian ${PROJECT_SOURCE_DIR}/boot/debian)
configure_file(${debian}/changelog.in changelog @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/changelog ${debian}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES boot/default RENAME rtctool DESTINATION /etc/default)
install(PROGRAMS boot/initramfs-script RENAME rtctool DESTINATION share/initramfs-tools/scripts/init-bottom)
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND gzip -9nf
  \$ENV{DESTDIR}${CMAKE_INSTALL_FULL_DOCDIR}/changelog \$ENV{DESTDIR}${CMAKE_INSTALL_FULL_MANDIR}/man8/rtctool.8
  \$ENV{DESTDIR}${CMAKE_INSTALL_FULL_MANDIR}/man8/rtctool-compat.8)")

set(CPACK_GENERATOR DEB)
set(CPACK_SET_DESTDIR ON) # since some files go outside /usr
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "${maintainer}")
set(CPACK_PACKAGE_DESCRIPTION_FILE ${debian}/description)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION admin)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${debian}/conffiles ${debian}/postinst ${debian}/postrm ${debian}/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL i486)
  # This one is static, as Debian's 32-bit glibc needs a Pentium Pro. Every dpkg can read gzip.
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE i386)
  set(CPACK_DEBIAN_COMPRESSION_TYPE gzip)
  install(FILES ${debian}/static.lintian-overrides RENAME rtctool DESTINATION share/lintian/overrides)
else()
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
endif()
include(CPack)
