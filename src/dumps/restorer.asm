; The program that an export carries: it puts the CMOS RAM back, and verifies it.
; It is a DOS .COM file, or with -DBOOT the boot sector of a 1.44 MB floppy.
;
; The assembled bytes are checked in, so that the build needs no assembler. After a change, run:
;
;     nasm -f bin -o com restorer.asm && xxd -i <com >restorer_com.inc
;     nasm -f bin -o boot -DBOOT restorer.asm && xxd -i <boot >restorer_boot.inc

        cpu 8086
        bits 16

INDEX_PORT      equ 70h
DATA_PORT       equ 71h
REG_A           equ 0Ah
A_DV0           equ 10h
REG_D           equ 0Dh
RAM             equ 0Eh
CENTURY_AT      equ 32h
CENTURY_PS2     equ 37h
WINDOW          equ 40h
EXIT_MISBEHAVED equ 6

%ifdef BOOT
        org 7C00h
        jmp short start
        nop
        db "RTCTOOL "
        dw 512                  ; bytes in a sector
        db 1                    ; sectors in a cluster
        dw 1                    ; reserved sectors
        db 2                    ; FATs
        dw 224                  ; entries in the root
        dw 2880                 ; sectors
        db 0F0h                 ; medium
        dw 9                    ; sectors in a FAT
        dw 18                   ; sectors in a track
        dw 2                    ; heads
        dd 0, 0                 ; hidden sectors, and the long count of sectors
        db 0, 0, 29h            ; drive, flags, and the mark that three more fields follow
        dd 14681800h
        db "NO NAME    ", "FAT12   "

start:  xor ax, ax
        mov ds, ax
        cli
        mov ss, ax
        mov sp, 7C00h
        sti
%else
        org 100h
%endif
        cld
        mov si, text_subject
        call print
        xor bp, bp
        mov di, text_right
        call sweep
        jcxz .report
        mov di, text_restored
        call sweep              ; verifies: a second sweep must find nothing to write
        jcxz .report
        mov di, text_failed
.report:
        mov si, di
        call print
        test bp, bp
        jz .leave
        mov si, text_skipped
        call print
.leave:
%ifdef BOOT
        mov si, text_key
        call print
        mov ah, 0
        int 16h
        jmp 0FFFFh:0            ; not INT 19h: only the self-test reads the settings again
%else
        mov ax, 4C00h
        cmp di, text_failed
        jne .exit
        mov al, EXIT_MISBEHAVED
.exit:  int 21h
%endif

; Writes each byte that differs, and counts them in CX. Increments BP if it skips 40h-7Fh.
sweep:  mov si, values
        mov bl, RAM
        xor cx, cx
.byte:  lodsb
        cmp al, [gap]
        je .next
        mov ah, al
        mov al, bl
        call read
        cmp al, ah
        je .next
        ; Leave 37h alone if it repeats a century at 32h: in QEMU and Bochs both are the clock's
        ; century.
        cmp bl, CENTURY_PS2
        jne .write
        mov bh, al
        mov al, CENTURY_AT
        call read
        cmp al, bh
        jne .write
        cmp al, 19h
        je .next
        cmp al, 20h
        je .next
.write: mov al, bl
        call write
        inc cx
.next:  inc bx
        cmp bl, [limit]
        je .done
        cmp bl, WINDOW
        jne .byte

        ; With DV0 set a Dallas chip shows bank 1 here, where a write to 4Ah can cut the power.
        mov al, REG_A
        call read
        test al, A_DV0
        jnz .skip
        ; A 64-byte chip shows its clock again here. Compare from 0Dh, as reading 0Ch clears
        ; flags. Read 0Dh once beforehand, as an MC146818 sets VRT when it is read.
        mov dl, REG_D
        mov al, dl
        call read
.pair:  mov al, dl
        call read
        mov ah, al
        mov al, dl
        add al, WINDOW
        call read
        cmp al, ah
        jne .byte
        inc dx
        cmp dl, WINDOW
        jne .pair
.skip:  inc bp
.done:  ret

; Reads register AL into AL.
read:   cli
        out INDEX_PORT, al
        jmp short $ + 2         ; an AT's chip needs a pause between two accesses
        in al, DATA_PORT
        sti
        ret

; Writes AH to register AL.
write:  cli
        out INDEX_PORT, al
        mov al, ah
        jmp short $ + 2
        out DATA_PORT, al
        sti
        ret

; Prints the text at SI, up to its zero.
print:  lodsb
        test al, al
        jz .done
%ifdef BOOT
        push bp                 ; some BIOSes lose BP when they scroll
        mov ah, 0Eh
        mov bx, 7
        int 10h
        pop bp
%else
        mov dl, al
        mov ah, 2
        int 21h
%endif
        jmp print
.done:  ret

text_subject:   db "CMOS RAM ", 0
text_right:     db "already right", 13, 10, 0
text_failed:    db "FAILED to verify", 13, 10, 0
text_skipped:   db "Skipped 40h-7Fh", 13, 10, 0
%ifdef BOOT
text_restored:  db "restored and verified", 13, 10, 0
text_key:       db "Remove disk, press a key", 0
%else
text_restored:  db "restored and verified: restart for the BIOS to see it", 13, 10, 0
%endif

; export.c appends these.
limit           equ $           ; the register after the last value
gap             equ $ + 1       ; a value that stands for "leave this byte alone"
values          equ $ + 2       ; from 0Eh on
