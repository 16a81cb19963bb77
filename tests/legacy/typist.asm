; Stays resident, and plays the user of the full screen. Whenever a program asks DOS for a key and
; none is waiting, it saves the screen in the next of the files A.SCR, B.SCR and so on, and presses
; the next key.
;   -DKEYS=4D00h,1C0Dh   the keys, as the BIOS gives them; 0 is Ctrl-Break
;   -DMODE=N             first sets that video mode
; Run with any argument, it only saves the screen as END.SCR. The mode and the cursor follow each.
org 100h
cpu 386
SCREEN_SIZE equ 4000

        jmp start

on_dos: cmp ah, 0Bh
        jne .pass
        pusha
        push ds
        push cs
        pop ds
        mov ah, 1
        int 16h
        jnz .done
        mov si, [next]
        cmp si, keys_end
        je .done
        add word [next], 2
        mov dx, name
        call save
        inc byte [name]
        mov cx, [si]
        jcxz .break
        mov ah, 5
        int 16h
        jmp .done
.break: int 23h                 ; as DOS does when it hears of Ctrl-Break
.done:  pop ds
        popa
.pass:  jmp far [cs:old_dos]

; DX is the file's name.
save:   mov ah, 3Ch
        xor cx, cx
        int 21h
        push ax
        mov ah, 0Fh
        int 10h
        mov [state], al
        mov ah, 3
        int 10h
        mov [state + 1], dx
        pop bx
        push ds
        mov ax, 0B800h
        cmp byte [state], 7
        jne .found
        mov ah, 0B0h
.found: mov ds, ax
        xor dx, dx
        mov cx, SCREEN_SIZE
        mov ah, 40h
        int 21h
        pop ds
        mov dx, state
        mov cx, 3
        mov ah, 40h
        int 21h
        mov ah, 3Eh
        int 21h
        ret

old_dos: dd 0
state:  db 0, 0, 0
name:   db "A.SCR", 0
next:   dw keys
keys:   dw KEYS
keys_end:

start:  cmp byte [80h], 0
        je .stay
        mov dx, last_name
        call save
        ret
.stay:
%ifdef MODE
        mov ax, MODE
        int 10h
%endif
        mov ax, 3521h
        int 21h
        mov [old_dos], bx
        mov [old_dos + 2], es
        mov ax, 2521h
        mov dx, on_dos
        int 21h
        mov ax, 3100h
        mov dx, (start - $$ + 10Fh) / 16
        int 21h

last_name: db "END.SCR", 0
