; The floppy's boot sector. It loads RTCTOOL.EXE, which must be the first file on the disk, and in
; one piece. The build defines EXE_SECTORS, and mformat fills in the disk's parameters.
bits 16
cpu 8086
org 7C00h

LOAD_SEGMENT equ 800h
BOOT_ENTRY equ 24h
PARAMETERS equ 522h             ; our copy of the BIOS's floppy table; DOS uses this address too
MOST_TRIES equ 5

FAT_COUNT equ $$ + 10h
ROOT_ENTRIES equ $$ + 11h
FAT_SECTORS equ $$ + 16h
TRACK_SECTORS equ $$ + 18h

        jmp short start
        times 3Eh - ($ - $$) db 90h

start:  cli
        cld
        xor ax, ax
        mov es, ax
        mov ss, ax
        mov sp, 7C00h
        push dx

; Copy the BIOS's floppy table, and give it 18 sectors a track. The original may say 15, which would
; cut short a read of a 1.44 MB disk.
        lds si, [es:1Eh * 4]
        mov di, PARAMETERS
        mov cx, 11
        rep movsb
        mov ds, ax
        mov byte [PARAMETERS + 4], 18
        mov word [1Eh * 4], PARAMETERS
        mov [1Eh * 4 + 2], ax
        sti
        mov si, loading
        call print

        mov al, [FAT_COUNT]
        mul byte [FAT_SECTORS]
        mov si, [ROOT_ENTRIES]
        mov cl, 4
        shr si, cl
        add si, ax
        inc si                  ; the first sector of the first file
        mov di, EXE_SECTORS
        mov ax, LOAD_SEGMENT
        mov es, ax

; Each read stops at the end of the track, the end of the file, or DMA's next 64 KiB boundary.
next:   mov bp, MOST_TRIES
again:  mov ax, si
        div byte [TRACK_SECTORS]
        mov bx, es
        or bx, 0F000h
        neg bx
        mov cl, 5
        shr bx, cl
        cmp bx, di
        jbe .track
        mov bx, di
.track: mov cl, [TRACK_SECTORS]
        sub cl, ah
        cmp bl, cl
        jbe .read
        mov bl, cl
.read:  pop dx
        push dx
        xor dh, dh
        shr al, 1
        adc dh, 0
        mov ch, al
        mov cl, ah
        inc cl
        push bx
        mov al, bl
        mov ah, 2
        xor bx, bx
        int 13h
        pop bx
        jnc .done
        xor ah, ah
        int 13h
        dec bp
        jnz again
        mov si, failed
        call print
        xor ah, ah
        int 16h
        jmp 0FFFFh:0
.done:  add si, bx
        sub di, bx
        mov cl, 5
        shl bx, cl
        mov ax, es
        add ax, bx
        mov es, ax
        test di, di
        jnz next

        pop dx
        mov si, missing
        cmp word [LOAD_SEGMENT * 16], 'MZ'
        jne .stop
        jmp LOAD_SEGMENT:BOOT_ENTRY
.stop:  call print
        jmp $

print:  lodsb
        test al, al
        jz .end
        mov ah, 0Eh
        mov bx, 7
        int 10h
        jmp print
.end:   ret

loading: db "Loading rtctool", 13, 10, 0
failed: db "The disk cannot be read: write it again, or try another. Press a key.", 0
missing: db "RTCTOOL.EXE has been moved: write the disk again.", 0

        times 510 - ($ - $$) db 0
        dw 0AA55h
