cmake_minimum_required(VERSION 3.16)
project(rtctool VERSION 1.1.0 LANGUAGES C)
include(GNUInstallDirs)

option(RTCTOOL_WERROR "Turn warnings in src/ into errors" OFF)
option(RTCTOOL_TESTS "Build the tests, if cmocka is there" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(platform linux)
if(RTCTOOL_STATIC)
  include(cmake/static.cmake)
endif()

file(GLOB core_sources CONFIGURE_DEPENDS src/*/*.c src/os/${platform}/*.c)
add_library(core STATIC ${core_sources})
target_include_directories(core PUBLIC src)
target_compile_definitions(core PUBLIC
  _FILE_OFFSET_BITS=64 _TIME_BITS=64 RTCTOOL_VERSION="${PROJECT_VERSION}")
# Outside os/linux, the system's headers declare nothing beyond ISO C.
file(GLOB linux_sources src/os/linux/*.c)
set_source_files_properties(${linux_sources} PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)

add_executable(rtctool src/main.c ${start_sources})
target_link_libraries(rtctool PRIVATE core ${start_libraries})

foreach(target core rtctool)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${RTCTOOL_WERROR}>:-Werror>)
endforeach()

set(RTCTOOL_UNIT_DIR lib/systemd/system CACHE STRING "Where systemd units go")
set(RTCTOOL_ZSH_DIR ${CMAKE_INSTALL_DATADIR}/zsh/site-functions CACHE STRING "Where zsh completions go")
install(TARGETS rtctool)
install(FILES man/rtctool.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8)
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

if(RTCTOOL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
