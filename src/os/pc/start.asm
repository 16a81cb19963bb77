; The start of RTCTOOL.EXE. DOS loads only this stub, which checks the machine and reads the rest;
; the floppy's boot sector loads the whole file. The stub then runs the C code in protected mode.
; Every segment is based at the load address, so nothing is relocated, and an address in C is an
; offset in the file. For each call to DOS or the BIOS, and each IRQ, it returns to real mode.

STUB_SIZE equ 4096
STACK_MARGIN equ 3072           ; for interrupts, and for functions that call no other of ours
SMALLEST_HEAP equ 48 * 1024
END_MARK equ 'RTC.'

CODE32 equ 08h
DATA32 equ 10h
CODE16 equ 18h
DATA16 equ 20h
THREAD equ 28h

extern pc_main, pc_fault, file_end, bss_end
global dos_entry, pc_registers, pc_base, pc_psp, pc_drive, pc_break, pc_heap_end
global pc_shield, pc_shielded, pc_interrupt, pc_in, pc_out, pc_hold_interrupts
global pc_resume_interrupts, pc_halt, __fentry__

section .end progbits alloc align=4
        dd END_MARK

section .start progbits alloc exec write align=16
bits 16
cpu 8086

; The MZ header. Its CS and SS are two paragraphs back, so that they cover the header too.
header: dw 'MZ', 0, STUB_SIZE / 512, 0, 2, 0, 0FFFFh, -2, STUB_SIZE, 0, dos_entry, -2, 1Ch, 0, 0, 0
stack_size:
        dd 46 * 1024            ; at offset 20h, where a test can make it too small

boot_entry:                     ; at offset 24h; DL is the BIOS's number for the drive
        mov ax, cs
        mov ds, ax
        mov ss, ax
        mov sp, STUB_SIZE
        mov [pc_drive], dl
        add word [stack_size], 16 * 1024 ; for the prompt and the FAT12 code
        call check_processor
        int 12h
        mov cl, 6
        shl ax, cl
        call check_memory
        jmp loaded

dos_entry:
        push cs
        pop ds
        mov [pc_psp], es
        call check_processor
        mov ax, [es:2]
        call check_memory
        call load_rest
        mov ax, 2523h
        mov dx, on_break
        int 21h
        mov ax, 2524h
        mov dx, on_disk_error
        int 21h
        jmp loaded

; Bits 12-15 of the flags are always 1 on an 8086, and always 0 on a 286.
check_processor:
        cld
        pushf
        mov ax, 7000h
        push ax
        popf
        pushf
        pop ax
        popf
        mov si, too_old
        test ah, 80h
        jnz refuse
        test ah, 70h
        jz refuse
        jmp check_mode

; Prints the line at SI. Under DOS it exits with 4; the floppy has nowhere to go.
refuse: lodsb
        test al, al
        jz .end
        cmp word [pc_psp], 0
        jne .dos
        mov ah, 0Eh
        mov bx, 7
        int 10h
        jmp refuse
.dos:   mov ah, 40h
        mov bx, 2
        mov cx, 1
        lea dx, [si - 1]
        int 21h
        jmp refuse
.end:   mov ax, 4C04h
        cmp word [pc_psp], 0
        je .end
        int 21h

cpu 386
check_mode:
        smsw ax
        mov si, virtual
        test al, 1
        jnz refuse
        ret

; AX is the first paragraph that is not ours.
check_memory:
        mov bx, cs
        mov [real_entry + 2], bx
        sub ax, bx
        movzx eax, ax
        shl eax, 4
        mov [stack_top], eax
        sub eax, [stack_size]
        mov [pc_heap_end], eax
        add eax, STACK_MARGIN
        mov [stack_limit], eax
        mov si, too_small
        cmp eax, bss_end + SMALLEST_HEAP
        jl refuse
        ret

; DOS 3.0 and later put the program's path after its environment.
load_rest:
        mov es, [es:2Ch]
        xor di, di
.skip:  inc di
        cmp word [es:di - 1], 0
        jne .skip
        push es
        pop ds
        lea dx, [di + 3]
        mov ax, 3D00h
        int 21h
        jc .failed
        mov bx, ax
        mov ax, 4200h
        xor cx, cx
        mov dx, STUB_SIZE
        int 21h
        mov bp, cs
        add bp, STUB_SIZE / 16
        mov edi, file_end - STUB_SIZE
.read:  mov ds, bp
        xor dx, dx
        mov ecx, 8000h
        cmp ecx, edi
        jbe .part
        mov cx, di
.part:  mov ah, 3Fh
        int 21h
        jc .failed
        cmp ax, cx
        jne .failed
        add bp, 800h
        sub edi, ecx
        jnz .read
        mov ah, 3Eh
        int 21h
        push cs
        pop ds
        ret
.failed:
        push cs
        pop ds
        mov si, damaged
        jmp refuse

loaded: xor ebx, ebx
        mov bx, cs
        mov eax, file_end - 16
        shr eax, 4
        add ax, bx
        mov es, ax
        mov si, damaged
        cmp dword [es:12], END_MARK
        jne refuse

        shl ebx, 4
        mov [pc_base], ebx
        add [gdt_pointer + 2], ebx
        add [idt_pointer + 2], ebx
        mov si, gdt + CODE32
.base:  add [si + 2], ebx
        add si, 8
        cmp si, gdt_end
        jb .base
        add word [gdt + THREAD + 2], thread
        adc byte [gdt + THREAD + 4], 0
        mov dword [protected_esp], first_return
        jmp to_protected

on_break:
        mov byte [cs:pc_break], 1
        iret

on_disk_error:
        mov al, 3               ; fail the call, and do not ask "Abort, Retry?"
        iret

; Stands in for INT 1Ah while DOS's date is set, since DOS would write it to the chip as well.
pc_shield:
        cmp ah, 3
        je .drop
        cmp ah, 5
        je .drop
        jmp far [cs:pc_shielded]
.drop:  clc
        sti
        retf 2

; From protected mode: calls the routine at SI with BX as it is, and goes back.
to_real:
        mov ax, DATA16
        mov ds, ax
        mov es, ax
        mov fs, ax
        mov gs, ax
        mov ss, ax
        mov eax, [real_cr0]
        mov cr0, eax
        jmp far [real_entry]
.real:  mov ax, cs
        mov ds, ax
        mov ss, ax
        mov esp, STUB_SIZE
        xor ax, ax
        mov es, ax
        mov fs, ax
        mov gs, ax
        lidt [real_idt_pointer]
        shl bx, 2
        mov eax, [es:bx]
        mov [handler], eax
        call si

; EM is set, so that a coprocessor instruction faults on every machine, as it would on a bare 386.
to_protected:
        push word 2
        popf
        o32 lgdt [cs:gdt_pointer]
        o32 lidt [cs:idt_pointer]
        mov eax, cr0
        mov [cs:real_cr0], eax
        or al, 5
        mov cr0, eax
        jmp CODE32:protected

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
protected:
        mov ax, DATA32
        mov ds, ax
        mov es, ax
        mov fs, ax
        mov ss, ax
        mov esp, [protected_esp]
        mov ax, THREAD
        mov gs, ax
        ret

; Interrupts have to be off. It keeps no register but ESP.
real_mode:
        mov [protected_esp], esp
        jmp CODE16:to_real

begin:  mov edi, file_end
        mov ecx, bss_end
        sub ecx, edi
        xor eax, eax
        rep stosb

        mov edi, idt
        mov eax, gates
.gate:  mov [edi], ax
        mov dword [edi + 2], 8E00h << 16 | CODE32
        add eax, GATE_SIZE
        add edi, 8
        cmp edi, idt + 10h * 8
        jne .next
        mov edi, idt + 70h * 8
.next:  cmp edi, idt + 78h * 8
        jne .gate

        mov esp, [stack_top]
        sti
        call pc_main

; The exceptions and IRQ 0-7, then IRQ 8-15.
GATE_SIZE equ 7
gates:
%assign vector 0
%rep 24
        push strict byte vector + (vector >= 16) * 60h
        jmp strict near dispatch
%assign vector vector + 1
%endrep

; Vector 13 is both IRQ 5 and the protection fault; the interrupt controller knows which.
dispatch:
        pushad
        mov ebx, [esp + 32]
        cmp bl, 13
        jne .plain
        mov al, 0Bh
        out 20h, al
        in al, 20h
        mov ah, al
        mov al, 0Ah
        out 20h, al
        test ah, 1 << 5
        jz fault
.plain: cmp bl, 2
        je .reflect
        cmp bl, 8
        jb fault
.reflect:
        mov esi, call_handler
        call real_mode
        popad
        add esp, 4
        iretd

; Each C function calls this first. The heap lies below the stack, so a frame that overflows spoils
; only the command's own memory, and the command ends at its next call, before any input or output.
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

pc_interrupt:
        pushfd
        cli
        pushad
        mov ebx, [esp + 40]
        mov esi, call_with_registers
        call real_mode
        popad
        popfd
        ret

pc_in:  mov edx, [esp + 4]
        in al, dx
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
        hlt
        ret

; musl names these, but nothing uses a FILE.
global __stderr_FILE, __stdio_exit_needed, __lockfile, __unlockfile
__lockfile:
__unlockfile:
__stderr_FILE:
__stdio_exit_needed:
        int3


too_old: db "rtctool needs a 386. Here, use CMOSDUMP.COM, and what 'rtctool export' makes.", 13, 10, 0
virtual: db "rtctool cannot run under EMM386 or Windows: boot without, or from its floppy.", 13, 10, 0
too_small: db "rtctool needs 450 KiB of free memory: boot with F5 held, or from its floppy.", 13, 10, 0
damaged: db "RTCTOOL.EXE is damaged or cannot be read: copy it, or write its floppy, again.", 13, 10, 0

align 8, db 0
gdt:    dq 0
        dw 0FFFFh, 0, 9A00h, 0CFh
        dw 0FFFFh, 0, 9200h, 0CFh
        dw 0FFFFh, 0, 9A00h, 0
        dw 0FFFFh, 0, 9200h, 0
        dw 0FFFFh, 0, 9200h, 40h
gdt_end:
gdt_pointer:
        dw gdt_end - gdt - 1
        dd gdt
idt_pointer:
        dw 78h * 8 - 1
        dd idt
real_idt_pointer:
        dw 3FFh, 0, 0
real_entry:
        dw to_real.real, 0
align 4, db 0
first_return: dd begin
protected_esp: dd 0
real_cr0: dd 0
handler: dd 0
pc_shielded: dd 0
pc_base: dd 0
stack_top: dd 0
stack_limit: dd 0
pc_heap_end: dd 0
pc_registers: times 9 dw 0
pc_psp: dw 0
pc_drive: db 0
pc_break: db 0

; musl keeps errno and the locale here, and expects the block to begin with its own address.
align 4, db 0
thread: dd thread
        times 160 db 0

; The rest is the stack for real mode.
        times STUB_SIZE - 2048 - ($ - $$) db 0
        times 2048 db 0

section .bss nobits alloc write align=8
idt:    resq 78h

section .note.GNU-stack noalloc noexec nowrite progbits
