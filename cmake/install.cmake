# What `cmake --install` copies.
set(RTCTOOL_UNIT_DIR lib/systemd/system CACHE STRING "Where systemd units go")
set(RTCTOOL_ZSH_DIR ${CMAKE_INSTALL_DATADIR}/zsh/site-functions CACHE STRING "Where zsh completions go")
install(TARGETS rtctool)
# The stand-ins' links have a folder of their own, so they never replace util-linux's programs.
install(CODE "
  get_filename_component(bin ${CMAKE_INSTALL_BINDIR} ABSOLUTE BASE_DIR \"\${CMAKE_INSTALL_PREFIX}\")
  get_filename_component(links ${CMAKE_INSTALL_LIBEXECDIR}/rtctool ABSOLUTE BASE_DIR \"\${CMAKE_INSTALL_PREFIX}\")
  file(RELATIVE_PATH program \${links} \${bin}/rtctool)
  file(INSTALL DESTINATION \${links} TYPE DIRECTORY FILES \"\")
  foreach(name hwclock rtcwake)
    file(CREATE_LINK \${program} \$ENV{DESTDIR}\${links}/\${name} SYMBOLIC)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES \${links}/\${name})
  endforeach()")
install(FILES man/rtctool.8 man/rtctool-compat.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8)
install(FILES completions/rtctool.bash RENAME rtctool
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completions/_rtctool DESTINATION ${RTCTOOL_ZSH_DIR})
install(FILES completions/rtctool.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
# The units name the program by its path, which is known only when it is installed.
foreach(unit rtctool-hctosys.service rtctool-systohc.service)
  install(CODE "
    file(READ ${PROJECT_SOURCE_DIR}/boot/${unit} text)
    get_filename_component(bin ${CMAKE_INSTALL_BINDIR} ABSOLUTE BASE_DIR \"\${CMAKE_INSTALL_PREFIX}\")
    string(REPLACE /usr/bin/ \${bin}/ text \"\${text}\")
    file(WRITE ${PROJECT_BINARY_DIR}/${unit} \"\${text}\")")
  install(FILES ${PROJECT_BINARY_DIR}/${unit} DESTINATION ${RTCTOOL_UNIT_DIR})
endforeach()
install(FILES boot/default DESTINATION ${CMAKE_INSTALL_DATADIR}/rtctool)
install(PROGRAMS boot/rtctool.sh boot/initramfs-hook boot/initramfs-script
  DESTINATION ${CMAKE_INSTALL_DATADIR}/rtctool)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
