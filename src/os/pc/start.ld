/*
 * In memory the code comes last, so that the heap can start in its place once it has moved above
 * 1 MB. The file leaves out .bss, and so has the code straight after the data.
 */
ENTRY(dos_entry)
SECTIONS {
    .start 0 : { KEEP(*(.start)) }
    .data : { *(.rodata .rodata.* .data .data.* .got .got.*) . = ALIGN(16); }
    code_in_file = .;
    .bss : { bss_start = .; *(.bss .bss.* COMMON) }
    .text ALIGN(16) : AT(code_in_file) { code_start = .; *(.text .text.*) . = ALIGN(16) + 12; }
    .end : { KEEP(*(.end)) }
    code_size = ABSOLUTE(.) - ABSOLUTE(code_start);
    code_kib = (code_size + 1023) / 1024;
    file_end = code_in_file + code_size;
    /DISCARD/ : { *(.comment .note .note.* .eh_frame) }
}
