; What raw.asm and vcpi.asm share. Both run the program in ring 0 with its own GDT and IDT, and
; leave protected mode for each call to DOS or the BIOS, and each IRQ. They differ in how they
; switch. Under VCPI, "real mode" here is virtual-8086 mode.

CR0_PE equ 1
CR0_EM equ 4

section .start
bits 16

; Goes on at EAX in protected mode, with interrupts off.
ring0_enter:
        mov ebx, [pc_base]
        add [gdt_pointer + 2], ebx
        add [idt_pointer + 2], ebx
        push dword CODE32
        push eax
        mov [protected_esp], sp
        jmp to_protected

; A far call from 32-bit code, with interrupts off. It leaves protected mode, calls the routine at
; SI, and comes back. BX is the interrupt vector whose address goes into `handler`. DI reaches the
; routine. No register is preserved but ESP.
to_real:
        mov [protected_esp], esp
        mov eax, [real_cr0]
        jmp [way + WAY.switch_out]

; The way's switch_out ends here.
in_real_mode:
        mov ax, cs
        mov ds, ax
        mov ss, ax
        mov esp, STUB_SIZE
        xor ax, ax
        mov es, ax
        mov fs, ax
        mov gs, ax
        shl bx, 2
        mov eax, [es:bx]
        mov [handler], eax
        call si
to_protected:
        push cs
        pop ds
        call a20_keep_on
        push word 2
        popf
        jmp [way + WAY.switch_in]

; The way's switch_in ends here, with EAX as CR0 is to be when we leave. The EM bit is set, so that
; a coprocessor instruction faults on every machine, as it would on a 386 that has none.
in_protected_mode:
        mov bx, DATA32
        mov ds, bx
        mov es, bx
        mov fs, bx
        mov ss, bx
        mov esp, [protected_esp]
        mov bx, THREAD
        mov gs, bx
        mov [real_cr0], eax
        or al, CR0_PE | CR0_EM
        mov cr0, eax
        o32 retf

call_handler:
        pushf
        call far [handler]
        ret

call_with_registers:
        mov ax, [pc_registers]
        mov bx, [pc_registers + 2]
        mov cx, [pc_registers + 4]
        mov dx, [pc_registers + 6]
        mov si, [pc_registers + 8]
        mov es, [pc_registers + 14]
        mov di, [pc_registers + 10]
        mov ds, [pc_registers + 12]
        push word 202h          ; the flags that the handler returns with: interrupts on
        call far [cs:handler]
        pushf
        pop word [cs:pc_registers + 16]
        mov [cs:pc_registers], ax
        mov [cs:pc_registers + 2], bx
        mov [cs:pc_registers + 4], cx
        mov [cs:pc_registers + 6], dx
        ret

bits 32

ring0_give_up:
        mov esi, give_up
        call CODE16:to_real

ring0_run_code:
        mov edi, idt
        mov eax, gates
.gate:  mov [edi], eax
        mov [edi + 4], eax      ; the halves of its address go at the two ends of the entry
        mov dword [edi + 2], 8E00h << 16 | CODE32
        add eax, GATE_SIZE
        add edi, 8
        cmp edi, idt + 10h * 8
        jne .next
        mov edi, idt + 70h * 8
.next:  cmp edi, idt + 78h * 8
        jne .gate
        jmp CODE32:run_c

gdt_pointer:
        dw gdt_end - gdt - 1
        dd gdt
idt_pointer:
        dw 78h * 8 - 1
        dd idt
align 4, db 0
protected_esp: dd 0
real_cr0: dd 0
handler: dd 0

section .bss nobits alloc write align=8
idt:    resq 78h

section .text

; The exceptions and IRQ 0-7, then IRQ 8-15.
GATE_SIZE equ 7
gates:
%assign vector 0
%rep 24
        push strict byte vector + (vector >= 16) * 60h
        jmp strict near dispatch
%assign vector vector + 1
%endrep

; Vectors 13 and 14 are the protection fault and the page fault, but also IRQ 5 and IRQ 6. So ask
; the interrupt controller whether that IRQ is in service.
dispatch:
        pushad
        mov ebx, [esp + 32]
        cmp bl, 13
        jb .plain
        cmp bl, 14
        ja .plain
        mov al, 0Bh
        out 20h, al
        in al, 20h
        mov ah, al
        mov al, 0Ah
        out 20h, al
        bt eax, ebx             ; AH has the bits of vectors 8-15
        jnc fault
.plain: cmp bl, 2
        je .reflect
        cmp bl, 8
        jb fault
.reflect:
        mov esi, call_handler
        call CODE16:to_real
        popad
        add esp, 4
        iretd

ring0_interrupt:
        pushfd
        cli
        pushad
        mov ebx, [esp + 40]
        mov esi, call_with_registers
        call CODE16:to_real
        popad
        popfd
        ret

ring0_halt:
        hlt
        ret

ring0_exit:
        cli
        mov esi, exit
        call CODE16:to_real
