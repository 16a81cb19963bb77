# The static builds, which use musl. RTCTOOL_STATIC is one of:
#   native  for this processor; the compiler has to be musl-gcc
#   i486    for Linux on a 486
#   pc      RTCTOOL.EXE, for a 386 under DOS or with no operating system
# The last two take Debian's 32-bit musl from the folder that MUSL_I386 names.
# The static program has to stay small, and RTCTOOL.EXE within DOS's memory. Each -f flag
# after the first line was measured to save some space.
add_compile_options(-Oz -flto=auto -fno-pie -ffunction-sections -fdata-sections
  -fno-asynchronous-unwind-tables -fno-stack-protector -fcf-protection=none
  -fno-inline-functions-called-once -fno-move-loop-invariants -fno-jump-tables -fno-tree-dominator-opts
  -fno-caller-saves -fno-schedule-insns2 -fno-thread-jumps -fno-tree-pre -fno-code-hoisting
  -fno-expensive-optimizations -fno-tree-reassoc -fipa-pta -fmerge-all-constants -fshort-enums
  -fno-ipa-sra -fno-if-conversion -fno-forward-propagate -fno-shrink-wrap -fno-guess-branch-probability
  -fno-tree-coalesce-vars -fno-ipa-modref -malign-data=abi -mgeneral-regs-only)
add_link_options(-static -no-pie -flto -flto-partition=one
  -Wl,--gc-sections,-z,noseparate-code,-z,norelro,--build-id=none)

# musl's getopt_long would bring in all of stdio for its messages, which we switch off.
foreach(name fputs fwrite putc flockfile funlockfile __lockfile __unlockfile __stderr_FILE)
  add_link_options(-Wl,--wrap=${name},--defsym=__wrap_${name}=strlen)
endforeach()
# musl's zone code has an allocator of its own, which would take the memory that our heap grows into.
add_link_options(-Wl,--wrap=__libc_malloc,--defsym=__wrap___libc_malloc=malloc)
find_program(CMAKE_GCC_AR gcc-ar REQUIRED)
find_program(CMAKE_GCC_RANLIB gcc-ranlib REQUIRED)
set(CMAKE_AR ${CMAKE_GCC_AR})
set(CMAKE_RANLIB ${CMAKE_GCC_RANLIB})

# The compiler must not see through these, or it would turn them into calls to themselves.
file(GLOB start_sources src/os/lean/*.c src/os/${RTCTOOL_STATIC}/libc.c)
set_source_files_properties(${start_sources} PROPERTIES COMPILE_OPTIONS "-fno-lto;-fno-builtin")
if(RTCTOOL_STATIC STREQUAL native)
  add_compile_options(-mstringop-strategy=libcall) # -Oz would clear memory a byte at a time
  add_compile_options(-mskip-rax-setup) # no argument is ever passed in a vector register
  add_compile_options(-fno-optimize-sibling-calls) # each would need an epilogue of its own
  # With one thread, fork() needs no locks.
  add_link_options(-Wl,--wrap=fork,--defsym=__wrap_fork=_Fork -Wl,-z,common-page-size=16)
  add_link_options(-Wl,--sort-section=alignment) # which needs less padding
  return()
endif()

set(musl ${MUSL_I386}/usr/lib/i386-linux-musl)
execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=include
  OUTPUT_VARIABLE compiler_headers OUTPUT_STRIP_TRAILING_WHITESPACE)
add_compile_options(-m32 -mpreferred-stack-boundary=2 -fno-omit-frame-pointer -nostdinc
  "SHELL:-isystem ${MUSL_I386}/usr/include/i386-linux-musl" "SHELL:-isystem ${compiler_headers}")
add_link_options(-m32 -nostdlib)
if(RTCTOOL_STATIC STREQUAL i486)
  add_compile_options(-march=i486)
  set(start_libraries ${musl}/crt1.o ${musl}/crti.o ${musl}/libc.a ${musl}/crtn.o)
  return()
endif()

# -pg -mfentry starts each function with a call to start.asm's check of the stack.
set(platform pc)
set(start ${PROJECT_SOURCE_DIR}/src/os/pc/start)
add_compile_options(-march=i386 -pg -mfentry -fno-delete-null-pointer-checks)
add_compile_definitions(_POSIX_C_SOURCE=200809L)
add_link_options(-pg -mfentry -T ${start}.ld -Wl,--no-warn-rwx-segments)
add_custom_command(OUTPUT start.o DEPENDS ${start}.asm ${start}.ld
  COMMAND nasm -Werror -f elf32 -o start.o ${start}.asm)
list(APPEND start_sources start.o)
set(start_libraries ${musl}/libc.a)
