; The A20 gate. While it is off, bit 20 of every address is 0, which hides both the code above 1 MB
; and the flash at the top of the address space. All of this runs in real mode, with DS = CS.

A20_TEST_WORD equ 4F0h          ; in the BIOS's area for programs' own use
A20_POLLS equ 4096              ; some milliseconds, for a keyboard controller to act in

global pc_has_a20

section .start
bits 16

a20_remember:
        call a20_read
        mov [a20_as_found], al
        ret

; Sets ZF and pc_has_a20 if it succeeds.
a20_turn_on:
        mov dl, 1
        call a20_set
        sete [pc_has_a20]
        ret

; Call this before each switch to protected mode. A BIOS turns the gate off after it has copied
; extended memory, as it may have done for a RAM disk or a cache.
a20_keep_on:
        cmp byte [pc_has_a20], 0
        je .end
        call a20_turn_on
        mov di, a20_lost
        jne give_up
.end:   ret

; If an XMS driver turned the gate on, only that driver may turn it off: DOS may need it by now.
a20_restore:
        mov dl, [a20_as_found]
        mov al, [a20_was_moved]
        or al, dl
        jnz a20_set
        ret

; Turns the gate on if DL is 1, and off if it is 0. No one method works on every board, so it tries
; each until the gate is seen to follow. Sets ZF if it did.
a20_set:
        mov si, a20_methods
        call a20_read
        cmp al, dl
        je .end
        mov byte [a20_was_moved], 1
.next:  pusha
        call [si]
        popa
        mov cx, A20_POLLS
.poll:  call a20_read
        cmp al, dl
        loopne .poll
        je .end
        add si, 2
        cmp si, a20_methods.last
        jbe .next
.end:   ret

; AL is 1 if the gate is on. If it is off, a word of low memory also shows 1 MB higher, and still
; does after it has been changed.
a20_read:
        pushf
        cli
        xor ax, ax
        mov fs, ax
        dec ax
        mov gs, ax
        mov ax, [fs:A20_TEST_WORD]
        cmp ax, [gs:A20_TEST_WORD + 10h]
        jne .end
        not ax
        mov [fs:A20_TEST_WORD], ax
        cmp ax, [gs:A20_TEST_WORD + 10h]
        not word [fs:A20_TEST_WORD]
.end:   setne al
        popf
        ret

a20_by_bios:
        mov ah, 24h
        mov al, dl
        int 15h
        ret

; The gate is bit 1 of the controller's output port. Bit 0 has to stay 1, or the machine resets.
a20_by_keyboard_controller:
        pushf
        cli
        call .wait
        jnz .end
        mov al, 0D1h            ; write the output port
        out 64h, al
        call .wait
        mov al, dl
        shl al, 1
        or al, 0DDh
        out 60h, al
        call .wait
.end:   popf
        ret
.wait:  xor cx, cx              ; sets ZF once the controller can take a byte
.busy:  in al, 64h
        test al, 1 << 1
        loopnz .busy
        ret

; The PS/2's way, which most later chipsets have too. Here a 1 in bit 0 resets the machine.
a20_by_port_92:
        in al, 92h
        and al, ~3
        shl dl, 1
        or al, dl
        out 92h, al
        ret

a20_methods:
        dw a20_by_bios, a20_by_keyboard_controller
.last:  dw a20_by_port_92
a20_as_found: db 0
a20_was_moved: db 0
pc_has_a20: db 0
a20_lost: db "rtctool has lost the A20 line; 'rtctool check' shows what it left.", 13, 10, 0
