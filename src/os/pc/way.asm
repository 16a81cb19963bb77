; Chooses the way into protected mode, by what else is running.

; A way is a table of these. The words point to 16-bit code, and the doublewords to 32-bit code.
struc WAY
.paragraphs: resw 1             ; how much it keeps for itself, above the stack
.enter: resw 1                  ; finds room for the code, and goes on at `begin`
.switch_in: resw 1              ; these two are only for ring0.asm
.switch_out: resw 1
.give_up: resd 1                ; ends the program from `begin`, with the message at EDI
.run_code: resd 1               ; takes the exceptions over, and goes on at run_c
.interrupt: resd 1              ; pc_interrupt()
.halt:  resd 1                  ; pc_halt()
.map:   resd 1                  ; maps the physical MiB at EAX to a linear EAX, or sets CF
.exit:  resd 1                  ; returns exit_status to DOS
endstruc

NT_VERSION equ 50 << 8 | 5      ; what each of the two gives as DOS's true version
OS2_MAJOR equ 20

global pc_under_windows

section .start
bits 16

; Fills in `way`, or refuses. In real mode it asks for no server, as that would turn EMM386 AUTO on.
; DPMI comes before VCPI, which Windows denies.
way_choose:
        call check_system
        mov si, raw_way
        smsw ax
        test al, CR0_PE
        jz way_take
        mov ax, 1600h           ; AL becomes Windows's version; 0 and 80h mean that there is none
        int 2Fh
        test al, 7Fh
        setnz [pc_under_windows]
        call dpmi_detect
        mov si, dpmi_way
        je way_take
        call vcpi_detect
        mov si, vcpi_way
        je way_take
        mov si, no_way
        jmp refuse

way_take:                       ; the one at SI
        push es
        push cs
        pop es
        mov di, way
        mov cx, WAY_size
        rep movsb
        pop es
        ret

; NT keeps the chip out of reach. OS/2 sends writes to a copy, which reading back cannot show.
check_system:
        mov ax, 3306h
        xor bx, bx              ; before version 5, DOS leaves it alone
        int 21h
        mov si, under_nt
        cmp bx, NT_VERSION
        je refuse
        mov si, under_os2
        cmp bl, OS2_MAJOR
        je refuse
        ret

under_nt: db "rtctool cannot reach the clock under Windows NT, 2000 or XP: boot its floppy.", 13, 10, 0
under_os2: db "rtctool cannot reach the clock under OS/2: boot its floppy.", 13, 10, 0
no_way: db "rtctool cannot run under this memory manager: boot without, or from its floppy.", 13, 10, 0

align 4, db 0
way:    times WAY_size db 0
pc_under_windows: db 0
