cmake_minimum_required(VERSION 3.16)
project(rtctool VERSION 1.2.0 LANGUAGES C DESCRIPTION "PC real-time clock and CMOS utility")
include(GNUInstallDirs)

option(BUILD_TESTING "Build the tests, which need cmocka" ON)
option(RTCTOOL_WERROR "Turn warnings in src/ into errors" OFF)
option(RTCTOOL_DEB "Install as Debian does, and let CPack make a .deb" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# A toolchain file may choose another platform: a folder of src/os, and one of src/commands.
if(NOT RTCTOOL_PLATFORM)
  set(RTCTOOL_PLATFORM linux)
endif()

file(GLOB core_sources CONFIGURE_DEPENDS src/*/*.c src/*/${RTCTOOL_PLATFORM}/*.c)
add_library(core STATIC ${core_sources})
target_include_directories(core PUBLIC src)
target_compile_definitions(core PUBLIC
  _FILE_OFFSET_BITS=64 _TIME_BITS=64 RTCTOOL_VERSION="${PROJECT_VERSION}")
# Outside os/linux, the system's headers declare nothing beyond ISO C.
file(GLOB linux_sources src/os/linux/*.c)
set_source_files_properties(${linux_sources} PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)

add_executable(rtctool src/main.c)
target_link_libraries(rtctool PRIVATE core)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^i[34]86$" AND CMAKE_CROSSCOMPILING)
  target_sources(rtctool PRIVATE src/os/lean/divide.c) # in place of libgcc
endif()

foreach(target core rtctool)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wshadow $<$<BOOL:${RTCTOOL_WERROR}>:-Werror>)
endforeach()

if(RTCTOOL_PLATFORM STREQUAL pc)
  include(cmake/pc.cmake)
else()
  include(cmake/install.cmake)
endif()
if(RTCTOOL_DEB)
  include(cmake/deb.cmake)
endif()
if(BUILD_TESTING AND RTCTOOL_PLATFORM STREQUAL linux)
  enable_testing()
  add_subdirectory(tests)
endif()
