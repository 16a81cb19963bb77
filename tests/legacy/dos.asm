; A boot sector that stands in for DOS. It runs the .COM file in the sectors after it twice, and
; shows each exit status. With -DDV0 it first sets bit 4 of register A, which the BIOS has cleared.

        bits 16
        org 7C00h

PROGRAM_SEGMENT equ 1000h

        jmp 0:start
start:  xor ax, ax
        mov ds, ax
        mov word [21h * 4], dos
        mov [21h * 4 + 2], ax
%ifdef DV0
        mov al, 0Ah
        out 70h, al
        mov al, 36h
        out 71h, al
%endif
        mov ax, PROGRAM_SEGMENT
        mov es, ax
        mov bx, 100h
        mov ax, 0200h + 8       ; read 8 sectors, from the second, of the drive in DL
        mov cx, 2
        mov dh, 0
        int 13h
run:    mov ax, PROGRAM_SEGMENT
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov sp, 0FFFEh
        jmp PROGRAM_SEGMENT:100h

dos:    cmp ah, 4Ch
        je exit
        cmp ah, 2
        jne $                   ; no other call is expected, and this makes the test time out
        mov al, dl
        call put
        iret

exit:   add al, "0"
        mov [cs:status], al
        mov si, text_exit
        call print
        dec byte [cs:runs]
        jnz run
        mov si, text_end
        call print
.halt:  hlt
        jmp .halt

print:  cs lodsb
        call put
        cmp al, 10
        jne print
        ret

put:    pusha
        mov ah, 0Eh
        mov bx, 7
        int 10h
        popa
        ret

runs:           db 2
text_exit:      db "exit "
status:         db "?", 13, 10
text_end:       db "the end", 13, 10

        times 510 - ($ - $$) db 0
        dw 0AA55h
