# RTCTOOL.EXE, CMOSDUMP.COM, the floppies and the CD. Their targets are `exe`, `cmosdump`, `floppies` and `cd`.
set(pc ${PROJECT_SOURCE_DIR}/src/os/pc)
find_program(NASM nasm REQUIRED)
find_program(XORRISO xorriso REQUIRED)

set(platform_flags
  -mgeneral-regs-only               # there may be no coprocessor
  -fno-delete-null-pointer-checks   # address 0 is ordinary memory
  -fno-stack-protector              # nothing sets up its canary
  -pg -mfentry)                     # each function first calls start.asm's check of the stack

# The program has to fit in DOS's memory. Beside each flag is what the EXE grows by without it.
set(size_flags
  -flto                              # 10 KiB
  -Oz                                # 2.6 KiB, against -Os
  -mpreferred-stack-boundary=2       # 4.9 KiB: the stack is aligned to 4 bytes, not 16
  -fno-inline-functions-called-once  # 2.2 KiB, and the frames of such functions do not add up
  -fshort-enums                      # 1.7 KiB, mostly in tables
  -fno-tree-dominator-opts           # 1.0 KiB: this pass copies blocks to save jumps
  -malign-data=abi)                  # 1.2 KiB: tables are aligned to 4 bytes, not 32

foreach(target core rtctool)
  target_compile_options(${target} PRIVATE ${platform_flags} ${size_flags})
  target_compile_definitions(${target} PRIVATE _POSIX_C_SOURCE=200809L)
endforeach()

# These define libc's own functions, so gcc must not turn their code into calls to those functions.
file(GLOB libc_sources CONFIGURE_DEPENDS src/os/lean/*.c ${pc}/libc.c)
set_source_files_properties(${libc_sources} PROPERTIES COMPILE_OPTIONS "-fno-lto;-fno-builtin")

file(GLOB assembler_sources CONFIGURE_DEPENDS ${pc}/*.asm) # start.asm includes most of them
add_custom_command(OUTPUT start.o DEPENDS ${assembler_sources}
  COMMAND ${NASM} -Werror -I ${pc}/ -f elf32 -o start.o ${pc}/start.asm)
target_sources(rtctool PRIVATE ${libc_sources} start.o)
target_link_options(rtctool PRIVATE ${platform_flags} -flto -flto-partition=one -T ${pc}/start.ld
  LINKER:--gc-sections,--no-warn-rwx-segments,--build-id=none)
set_target_properties(rtctool PROPERTIES LINK_DEPENDS ${pc}/start.ld)

add_custom_command(OUTPUT RTCTOOL.EXE DEPENDS rtctool
  COMMAND ${CMAKE_OBJCOPY} -O binary $<TARGET_FILE:rtctool> RTCTOOL.EXE)
add_custom_target(exe ALL DEPENDS RTCTOOL.EXE)

add_custom_command(OUTPUT CMOSDUMP.COM DEPENDS ${pc}/cmosdump.asm
  COMMAND ${NASM} -Werror -o CMOSDUMP.COM ${pc}/cmosdump.asm)
add_custom_target(cmosdump ALL DEPENDS CMOSDUMP.COM)

# The boot sector has to know the EXE's size, and expects it to be the first file on the disk.
configure_file(${pc}/README.TXT README.TXT @ONLY NEWLINE_STYLE DOS)
add_custom_command(OUTPUT boot.bin DEPENDS RTCTOOL.EXE ${pc}/boot.asm VERBATIM
  COMMAND sh -c "${NASM} -Werror -o boot.bin \"-DEXE_SECTORS=((`wc -c <RTCTOOL.EXE` + 511) / 512)\" '${pc}/boot.asm'")
function(add_floppy image kib label)
  add_custom_command(OUTPUT ${image} DEPENDS boot.bin RTCTOOL.EXE CMOSDUMP.COM ${PROJECT_BINARY_DIR}/README.TXT
    COMMAND ${CMAKE_COMMAND} -E rm -f ${image}
    COMMAND mformat -C -f ${kib} -v ${label} -B boot.bin -i ${image} ::
    COMMAND mcopy -i ${image} RTCTOOL.EXE CMOSDUMP.COM README.TXT ::
    COMMAND mattrib -i ${image} +r ::RTCTOOL.EXE)
endfunction()
foreach(kib 1440 1200 720)
  add_floppy(rtctool-${kib}.img ${kib} RTCTOOL)
endforeach()
add_custom_target(floppies ALL DEPENDS rtctool-1440.img rtctool-1200.img rtctool-720.img)
add_dependencies(floppies exe cmosdump)

# El Torito: the BIOS presents BOOT.IMG as drive A:. Its label tells shell.c that it is on a CD.
add_floppy(BOOT.IMG 1440 "RTCTOOL CD")
add_custom_command(OUTPUT rtctool.iso DEPENDS BOOT.IMG
  COMMAND ${XORRISO} -report_about SORRY -as mkisofs -quiet -V RTCTOOL -b BOOT.IMG -c BOOT.CAT -o rtctool.iso
    BOOT.IMG RTCTOOL.EXE CMOSDUMP.COM README.TXT)
add_custom_target(cd ALL DEPENDS rtctool.iso)
add_dependencies(cd floppies)
