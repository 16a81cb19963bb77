/* RTCTOOL.EXE is these sections end to end, so an address is an offset in the file. */
ENTRY(dos_entry)
SECTIONS {
    .start 0 : { KEEP(*(.start)) }
    .text : { *(.text .text.*) }
    .data : { *(.rodata .rodata.* .data .data.* .got .got.*) . = ALIGN(16) + 12; KEEP(*(.end)) }
    file_end = .;
    .bss : { *(.bss .bss.* COMMON) . = ALIGN(16); }
    bss_end = .;
    /DISCARD/ : { *(.comment .note .note.* .eh_frame) }
}
