; The way into protected mode when the processor is in real mode: it switches by CR0.

section .start
bits 16

raw_way:
istruc WAY
        at WAY.enter, dw raw_enter
        at WAY.switch_in, dw raw_switch_in
        at WAY.switch_out, dw raw_switch_out
        at WAY.give_up, dd ring0_give_up
        at WAY.run_code, dd ring0_run_code
        at WAY.interrupt, dd ring0_interrupt
        at WAY.halt, dd ring0_halt
        at WAY.map, dd raw_map
        at WAY.exit, dd ring0_exit
iend

raw_enter:
        mov [real_entry + 2], cs
        call extended_claim
        mov eax, begin
        jmp ring0_enter

raw_switch_in:
        o32 lgdt [gdt_pointer]
        o32 lidt [idt_pointer]
        mov eax, cr0
        mov ebx, eax
        or bl, CR0_PE
        mov cr0, ebx
        jmp CODE16:in_protected_mode

raw_switch_out:
        mov dx, DATA16
        mov ds, dx
        mov es, dx
        mov fs, dx
        mov gs, dx
        mov ss, dx
        mov cr0, eax
        jmp far [real_entry]
.real:  lidt [cs:real_idt_pointer]
        jmp in_real_mode

real_idt_pointer:
        dw 3FFh, 0, 0
real_entry:
        dw raw_switch_out.real, 0

section .text
bits 32

; Without paging every address is its own, if the A20 gate is on.
raw_map:
        test eax, eax
        jz .end
        cmp byte [pc_has_a20], 1
.end:   ret
