; CMOSDUMP.COM prints the clock and its RAM as rows that `rtctool --image` reads.
; It runs on any AT, and writes nothing to the chip but the index.

        cpu 8086
        bits 16
        org 100h

INDEX_PORT      equ 70h
DATA_PORT       equ 71h
REG_A           equ 0Ah
A_UIP           equ 80h
A_DV0           equ 10h
REG_C           equ 0Ch
REG_D           equ 0Dh
WINDOW          equ 40h
CHIP_SIZE       equ 80h

        ; Wait for UIP to read 0: the time then holds still for 244 us. A broken chip may never
        ; clear it, so give up after 65536 reads, which take longer than an update's 2 ms on any
        ; bus.
        xor cx, cx
.busy:  sti
        mov al, REG_A
        cli
        call read
        test al, A_UIP
        loopnz .busy
        xor bx, bx
.clock: call fetch
        cmp bl, REG_C
        jne .clock
        sti

        ; Never read 0Ch, which clears the interrupt flags.
        inc bx
.low:   call fetch_guarded
        cmp bl, WINDOW
        jne .low

        ; Leave out 40h-7Fh if DV0 is set, since they may be a Dallas chip's bank 1, or if they only
        ; mirror 00h-3Fh, as on a 64-byte chip.
        mov di, WINDOW
        test byte [registers + REG_A], A_DV0
        jnz show
        mov bl, REG_D
.pair:  cli
        mov al, bl
        call read
        mov ah, al
        lea dx, [bx + WINDOW]
        mov al, dl
        call read
        sti
        cmp al, ah
        jne .wide
        inc bx
        cmp bl, WINDOW
        jne .pair
        jmp show
.wide:  mov bx, di
        mov di, CHIP_SIZE
.high:  call fetch_guarded
        cmp bx, di
        jne .high

; Prints the first DI registers.
show:   xor bx, bx
.row:   mov al, bl
        call print_hex
        mov al, ":"
        call print
.byte:  mov al, " "
        call print
        cmp bl, REG_C
        jne .known
        mov al, "-"
        call print
        mov al, "-"
        call print
        jmp .next
.known: mov al, [registers + bx]
        call print_hex
.next:  inc bx
        test bl, 0Fh
        jnz .byte
        mov al, 13
        call print
        mov al, 10
        call print
        cmp bx, di
        jne .row
        mov ax, 4C00h
        int 21h

fetch_guarded:
        cli
        call fetch
        sti
        ret

; Stores register BX, and steps to the next. Interrupts must be off.
fetch:  mov al, bl
        call read
        mov [registers + bx], al
        inc bx
        ret

; Reads register AL into AL. Interrupts must be off.
read:   out INDEX_PORT, al
        jmp short $ + 2         ; an AT's chip needs a pause between two accesses
        in al, DATA_PORT
        ret

print_hex:
        push ax
        mov cl, 4
        shr al, cl
        call .digit
        pop ax
        and al, 0Fh
.digit: add al, "0"
        cmp al, "9"
        jbe print
        add al, "A" - "9" - 1
; Sends AL to standard output.
print:  mov dl, al
        mov ah, 2
        int 21h
        ret

registers:
