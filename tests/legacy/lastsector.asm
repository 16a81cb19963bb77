; A hard disk's boot sector. It has the BIOS read the first partition's last sector, by the cylinder,
; head and sector in the table, and sends the text there to COM1. A wrong geometry gives no text.
org 7C00h
cpu 386

BUFFER equ 8000h
PARTITION equ 7C00h + 1BEh

        xor ax, ax
        mov ds, ax
        mov es, ax
        mov ax, 0201h
        mov bx, BUFFER
        mov cx, [PARTITION + 6]
        mov dh, [PARTITION + 5]
        mov dl, 80h
        int 13h
        jc $
        mov si, BUFFER
        cld
.next:  mov dx, 3FDh
.wait:  in al, dx
        test al, 20h
        jz .wait
        lodsb
        test al, al
        jz $
        mov dx, 3F8h
        out dx, al
        jmp .next
