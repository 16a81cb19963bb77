; Stays resident, and makes the machine look like another.
;   -DWINDOWS     says that Windows 3.1 is running in enhanced mode
;   -DVERSION=N   gives N as DOS's true version, with the major number in the low byte
;   -DPROTECTED   fails to create any file, in the way that MS-DOS does on a write-protected disk
;   -DCOREBOOT    leaves a table of coreboot's at 500h, which forwards to an address with no memory
org 100h
cpu 386

%ifdef COREBOOT
        push word 50h
        pop es
        xor di, di
        mov si, table
        mov cx, 40
        rep movsb
%endif
%ifdef WINDOWS
VECTOR equ 2Fh
%else
VECTOR equ 21h
%endif
        mov ax, 3500h + VECTOR
        int 21h
        mov [old], bx
        mov [old + 2], es
        mov ax, 2500h + VECTOR
        mov dx, handler
        int 21h
        mov dx, (top - $$ + 10Fh) / 16
        mov ax, 3100h
        int 21h

handler:
%ifdef WINDOWS
        cmp ax, 1600h
        jne .pass
        mov ax, 0A03h
        iret
%elifdef VERSION
        cmp ax, 3306h
        jne .pass
        mov bx, VERSION
        iret
%elifdef PROTECTED
        cmp ah, 59h
        jne .create
        btr word [cs:has_failed], 0
        jnc .pass
        mov ax, 83
        iret
.create:
        cmp ah, 3Ch
        jne .pass
        push di
        mov ax, 1900h           ; a write to drive A:, which may be failed or tried again
        xor di, di
        int 24h
        pop di
        inc word [cs:has_failed]
        mov ax, 5
        sti
        stc
        retf 2
%endif
.pass:  jmp far [cs:old]

; Each checksum is the complement of a sum of words.
RECORD_CHECK equ 0FFFFh - (11h + 16 + 7750h)
HEADER_CHECK equ 0FFFFh - ('LB' + 'IO' + 24 + 16 + RECORD_CHECK + 1) % 0FFFFh
table:  dd 'LBIO', 24, HEADER_CHECK, 16, RECORD_CHECK, 1
        dd 11h, 16, 77500000h, 0
old:    dd 0
has_failed: dw 0
top:
