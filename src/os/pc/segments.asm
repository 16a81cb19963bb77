; The segments that the program runs in, whichever way led into protected mode.

CODE32 equ 08h
DATA32 equ 10h
THREAD equ 18h
CODE16 equ 20h
DATA16 equ 28h
TASK equ 30h                    ; this one and those after it are for VCPI
LINEAR equ 38h
SERVER equ 40h

section .start
bits 16

; Adds the load address to the base of each segment before LINEAR.
segments_base:
        mov ebx, [pc_base]
        mov si, gdt + CODE32
.base:  add [si + 2], ebx
        add si, 8
        cmp si, gdt + LINEAR
        jb .base
        ret

; Bases CODE32 so that the code appears where it was linked, if it has moved above 1 MB.
bits 32
segments_follow_code:
        cmp byte [pc_code_is_high], 0
        je .end
        mov eax, [extended_block]
        sub eax, code_start
        mov [gdt + CODE32 + 2], ax
        shr eax, 16
        mov [gdt + CODE32 + 4], al
        mov [gdt + CODE32 + 7], ah
.end:   ret

align 8, db 0
gdt:    dq 0
        dw 0FFFFh, 0, 9A00h, 0CFh
        dw 0FFFFh, 0, 9200h, 0CFh
        dw 0FFFFh, thread, 9200h, 40h
        dw 0FFFFh, 0, 9A00h, 0
        dw 0FFFFh, 0, 9200h, 0
        dw TASK_SIZE - 1, vcpi_task, 8900h, 0
        dw 0FFFFh, 0, 9200h, 0CFh
        times 3 dq 0
gdt_end:
