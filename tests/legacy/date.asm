; Just enough of DOS for RTCTOOL.EXE to set the time on QEMU's chip, which DOSBox's does not allow.
; Like MS-DOS, it passes a new date and time on to the BIOS; it passes zeros, so that any that
; reach the chip will show. It prints each on COM1. The floppy's boot sector loads this file, which
; has RTCTOOL.EXE at its end, and -DTAIL gives the command line.
cpu 386
PSP equ 0F00h
EXE equ 1000h

        db 'MZ'
        times 24h - ($ - $$) db 0
        xor ax, ax
        mov ds, ax
        mov word [21h * 4], dos
        mov [21h * 4 + 2], cs
        mov ax, cs
        add ax, PSP / 16
        mov es, ax
        mov ds, ax
        mov word [2], 9F00h
        mov word [2Ch], cs
        add word [2Ch], (environment - $$) / 16
        add ax, (EXE - PSP) / 16
        mov ss, ax
        mov sp, [ss:10h]
        push ax
        push word [ss:14h]
        retf

dos:    sti
        pusha
        mov bp, sp
        cmp ah, 3Fh             ; the file is in place already
        jne .write
        mov [bp + 14], cx
.write: cmp ah, 40h
        jne .get
        mov [bp + 14], cx
        mov si, dx
.next:  lodsb
        call put
        loop .next
        jmp .done
.get:   cmp ah, 2Ah
        jne .time
        mov word [bp + 12], 1980
        mov word [bp + 10], 0101h
.time:  cmp ah, 2Ch
        jne .set
        mov dword [bp + 10], 0
.set:   cmp ah, 2Bh
        je .show
        cmp ah, 2Dh
        jne .search
.show:  mov byte [bp + 14], 0
        mov si, 14
.word:  mov bx, [bp + si]       ; AX, CX and DX in hex
        mov cx, 4
.digit: rol bx, 4
        mov al, bl
        and al, 15
        cmp al, 10
        sbb al, 69h
        das
        call put
        loop .digit
        mov al, ' '
        call put
        sub si, 2
        cmp si, 10
        jae .word
        mov ah, 3
        cmp byte [bp + 15], 2Dh
        je .bios
        mov ah, 5
.bios:  xor dx, dx
        int 1Ah
        jmp .done
.search:
        cmp ah, 59h
        jne .exit
        mov word [bp + 14], 18  ; no more files
.exit:  cmp ah, 4Ch
        je .chip
        cmp ah, 4Eh
        jne .done
        popa
        stc
        retf 2
.done:  popa
        clc
        retf 2

; The chip's year, month, day, hours and minutes, and then the end.
.chip:  mov si, registers
.read:  cs lodsb
        out 70h, al
        in al, 71h
        aam 16
        add ax, '00'
        xchg al, ah
        call put
        mov al, ah
        call put
        cmp si, registers + 5
        jb .read
        out 0F4h, al

put:    push dx
        mov dx, 3F8h
        out dx, al
        pop dx
        ret

registers: db 9, 8, 7, 4, 2
align 16, db 0
environment: db "A=B", 0, 0, 1, 0, "A:\RTCTOOL.EXE", 0
        times PSP + 80h - ($ - $$) db 0
        db tail_end - $ - 1, TAIL
tail_end:
        times EXE - ($ - $$) db 0
        incbin "RTCTOOL.EXE"
