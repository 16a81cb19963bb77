# A static program for Linux on a 486.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR i486)
include(${CMAKE_CURRENT_LIST_DIR}/musl-i386.cmake)
set(CMAKE_C_STANDARD_LIBRARIES_INIT "${musl}/crt1.o ${musl}/crti.o ${musl}/libc.a ${musl}/crtn.o")
