; What the C code needs from assembler, whichever way led into protected mode. pc.h declares it.

extern pc_fault
global pc_registers, pc_shield, pc_shielded, pc_in, pc_in_word, pc_out, pc_hold_interrupts
global pc_resume_interrupts, pc_halt, pc_interrupt, pc_map_mib, pc_exit, __fentry__

section .start
bits 16

; Replaces INT 1Ah while we set DOS's date and time. It drops the calls by which DOS would write
; them to the chip as well.
pc_shield:
        cmp ah, 3
        je .drop
        cmp ah, 5
        je .drop
        jmp far [cs:pc_shielded]
.drop:  clc
        sti
        retf 2

align 4, db 0
pc_shielded: dd 0
pc_registers: times 9 dw 0

; musl keeps errno and the locale here, and expects the block to begin with its own address.
align 4, db 0
thread: dd thread
        times 160 db 0

section .text
bits 32

; Checks for stack overflow; each C function calls this first. The heap lies below the stack, so an
; overflowing frame damages only the command's own memory. The command is then stopped at its next
; call, before any input or output.
__fentry__:
        cmp esp, [stack_limit]
        jb .overflow
        ret
.overflow:
        mov ebx, 12             ; the number of the stack fault
fault:  mov esp, [stack_top]
        cld
        sti
        push ebx
        call pc_fault

pc_in:  mov edx, [esp + 4]
        in al, dx
        ret

pc_in_word:
        mov edx, [esp + 4]
        in ax, dx
        ret

pc_out: mov edx, [esp + 4]
        mov eax, [esp + 8]
        out dx, al
        in al, 61h              ; one bus cycle, for old chips to recover in
        ret

pc_hold_interrupts:
        cli
        ret

pc_resume_interrupts:
        sti
        ret

pc_halt:
        jmp [way + WAY.halt]

pc_interrupt:
        jmp [way + WAY.interrupt]

pc_map_mib:
        mov eax, [esp + 4]
        call [way + WAY.map]
        jc .none
        sub eax, [pc_base]
        ret
.none:  xor eax, eax
        ret

pc_exit:
        mov eax, [esp + 4]
        mov [exit_status], al
        jmp [way + WAY.exit]
