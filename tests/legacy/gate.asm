; Turns A20 off, as most real BIOSes leave it and SeaBIOS does not, and then starts -DFILE as the
; floppy's boot sector would have.
;   -DOLD_BIOS      INT 15h has no calls for the gate
;   -DBASE_KIB=N    INT 12h reports that much memory
cpu 386
NEXT equ 200h

        db 'MZ'
        times 24h - ($ - $$) db 0
        xor ax, ax
        mov ds, ax
        out 92h, al
%ifdef OLD_BIOS
        mov eax, [15h * 4]
        mov [cs:old_15h], eax
        mov word [15h * 4], on_15h
        mov [15h * 4 + 2], cs
%endif
%ifdef BASE_KIB
        mov word [413h], BASE_KIB
%endif
        mov ax, cs
        add ax, NEXT / 16
        push ax
        push word 24h
        retf

on_15h: cmp ah, 24h
        je .refuse
        jmp far [cs:old_15h]
.refuse:
        mov ah, 86h
        stc
        retf 2
old_15h: dd 0

        times NEXT - ($ - $$) db 0
        incbin FILE
