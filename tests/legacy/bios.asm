; A 64 KiB ROM for MAME's 286 and 8088 machines, with just enough of the BIOS and of DOS to start
; one program. FILE names a .COM or .EXE file, or with -DDISK a floppy; only its first 48 KiB are
; kept. What the program prints gathers at SCREEN, for screen.lua.

        cpu 8086
        bits 16

SCREEN equ 1000h                ; the address of its end, and then the text
KEPT_SECTORS equ 96
PSP equ 1000h

file:   incbin FILE, 0, KEPT_SECTORS * 512
        times KEPT_SECTORS * 512 - ($ - $$) db 0

start:  cli
        cld
        mov al, 0FFh            ; no IRQ has a handler
        out 21h, al
        xor ax, ax
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov sp, 7C00h
        mov word [SCREEN], SCREEN + 2
        xor di, di
        mov cx, 256
.vector:
        mov ax, unexpected
        stosw
        mov ax, cs
        stosw
        loop .vector
        mov word [10h * 4], video
        mov word [13h * 4], disk
        mov word [16h * 4], halt ; no key ever comes
        mov word [21h * 4], dos
        push cs
        pop ds
        xor si, si
%ifdef DISK
        mov di, 7C00h
        mov cx, 512
        rep movsb
        xor dx, dx
        jmp 0:7C00h
%else
        mov ax, PSP
        mov es, ax
        mov word [es:2], 0A000h
        mov di, 100h
        mov cx, KEPT_SECTORS * 512
        cmp word [file], 'MZ'
        je .exe
        rep movsb
        mov ds, ax
        mov ss, ax
        mov sp, 0FFFEh
        jmp PSP:100h

.exe:   mov ax, 16
        mul word [file + 08h]   ; the header's paragraphs
        mov si, ax
        mov ax, 512
        mul word [file + 04h]   ; the pages that DOS loads, header included
        sub ax, si
        mov cx, ax
        rep movsb
        mov ax, PSP + 10h
        mov bx, ax
        add ax, [file + 0Eh]
        mov ss, ax
        mov sp, [file + 10h]
        add bx, [file + 16h]
        push bx
        push word [file + 14h]
        push es
        pop ds
        retf
%endif

; A read of AL sectors to ES:BX, on a disk of 18 sectors a track. Those not kept are left unread.
disk:   cmp ah, 2
        jne unexpected
        push ds
        push si
        push di
        push cx
        push dx
        push ax
        mov al, ch
        add al, al
        add al, dh
        mov ah, 18
        mul ah
        xor ch, ch
        add ax, cx
        dec ax
        pop dx
        push dx
        mov di, bx
        push cs
        pop ds
.sector:
        cmp ax, KEPT_SECTORS
        jae .done
        mov si, ax
        mov cl, 9
        shl si, cl
        mov cx, 512
        rep movsb
        inc ax
        dec dl
        jnz .sector
.done:  pop ax
        pop dx
        pop cx
        pop di
        pop si
        pop ds
        xor ah, ah              ; this also clears the carry
        retf 2

video:  cmp ah, 0Eh
        jne unexpected
        call put
        iret

dos:    cmp ah, 4Ch
        je .exit
        cmp ah, 2
        je .character
        cmp ah, 40h
        jne unexpected
        push cx
        push si
        mov si, dx
.write: lodsb
        call put
        loop .write
        pop si
        pop cx
        mov ax, cx
        iret
.character:
        mov al, dl
        call put
        iret
.exit:  push ax
        mov si, text_exit
        call print
        pop ax
        add al, "0"
        call put
        jmp halt

; A 286 comes here for an instruction that it lacks.
unexpected:
        mov si, text_unexpected
        call print
halt:   jmp halt

print:  cs lodsb
        test al, al
        jz .done
        call put
        jmp print
.done:  ret

put:    push ds
        push bx
        xor bx, bx
        mov ds, bx
        mov bx, [SCREEN]
        mov [bx], al
        inc word [SCREEN]
        pop bx
        pop ds
        ret

text_exit:       db "exit ", 0
text_unexpected: db "unexpected interrupt", 0

        times 0FFF0h - ($ - $$) db 0
        jmp 0F000h:start
        times 10000h - ($ - $$) db 0
