; Makes INT 13h wait by INT 15h first, as Phoenix's does, and then starts RTCTOOL.EXE as the floppy's
; boot sector would have. SeaBIOS times that wait by the periodic interrupt. QEMU keeps that going
; with the oscillator off, so in that case the wait is made endless here.
; QEMU's debug console gets a w for each wait that ran, and an r for each that was refused.
cpu 386
NEXT equ 200h

        db 'MZ'
        times 24h - ($ - $$) db 0
        xor ax, ax
        mov ds, ax
        mov eax, [13h * 4]
        mov [cs:old_13h], eax
        mov word [13h * 4], on_13h
        mov [13h * 4 + 2], cs
        mov ax, cs
        add ax, NEXT / 16
        push ax
        push word 24h
        retf

on_13h: pusha
        mov ah, 86h
        xor cx, cx
        mov dx, 20000
        int 15h
        jc .refused
        cli
        mov al, 0Ah
        out 70h, al
        in al, 71h
        and al, 70h
        cmp al, 20h
        jne $
        mov al, 'w'
        jmp .end
.refused:
        mov al, 'r'
.end:   out 0E9h, al
        popa
        jmp far [cs:old_13h]
old_13h: dd 0

        times NEXT - ($ - $$) db 0
        incbin "RTCTOOL.EXE"
