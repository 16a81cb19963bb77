# A 386 with DOS, or with no operating system. cmake/pc.cmake has the targets.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR i386)
set(RTCTOOL_PLATFORM pc)
include(${CMAKE_CURRENT_LIST_DIR}/musl-i386.cmake)
set(CMAKE_C_STANDARD_LIBRARIES_INIT ${musl}/libc.a)
