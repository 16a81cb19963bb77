# What the two 32-bit toolchains share: this machine's gcc, with the headers and the library of
# Debian's musl-dev:i386. ./dev unpacks that package in build/guest/musl; MUSL_I386 may name another place.
set(musl_root ${CMAKE_CURRENT_LIST_DIR}/../../build/guest/musl)
if(DEFINED ENV{MUSL_I386})
  set(musl_root $ENV{MUSL_I386})
endif()
set(musl ${musl_root}/usr/lib/i386-linux-musl)
if(NOT EXISTS ${musl}/libc.a)
  message(FATAL_ERROR "There is no 32-bit musl in ${musl_root}; ./dev package fetches it")
endif()

set(CMAKE_C_COMPILER gcc)
execute_process(COMMAND gcc -print-file-name=include OUTPUT_VARIABLE gcc_headers OUTPUT_STRIP_TRAILING_WHITESPACE)
set(CMAKE_C_STANDARD_INCLUDE_DIRECTORIES ${musl_root}/usr/include/i386-linux-musl ${gcc_headers})
# -fcf-protection would add an instruction that is undefined before the Pentium Pro.
set(CMAKE_C_FLAGS_INIT "-m32 -march=${CMAKE_SYSTEM_PROCESSOR} -nostdinc -fno-pie -fcf-protection=none")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -no-pie -nostdlib")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
