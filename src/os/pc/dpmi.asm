; The way into protected mode under a DPMI host, such as Windows or CWSDPMI. The host keeps ring 0.
; It lends us descriptors and memory, passes our calls and the IRQs to DOS and the BIOS, and takes
; everything back when we exit.

DPMI equ 31h
DPMI_DETECT equ 1687h           ; these two go to INT 2Fh
DPMI_YIELD equ 1680h
DPMI_NEW_SELECTOR equ 0000h
DPMI_SET_DESCRIPTOR equ 000Ch
DPMI_HOOK_EXCEPTION equ 0203h
DPMI_HOOK_INTERRUPT equ 0205h
DPMI_CALL_REAL equ 0300h
DPMI_ALLOCATE equ 0501h
DPMI_LOCK equ 0600h
DPMI_MAP_PHYSICAL equ 0800h

HOST_SPARE equ 40 * 1024        ; DOS memory that we leave free: CWSDPMI puts its page tables there
EXCEPTIONS equ 0111_1100_1111_0001b ; those that mean a fault of ours: 0, 4-7 and 10-14

; The registers of a call to real mode.
struc REAL
.di:    resd 1
.si:    resd 3
.bx:    resd 1
.dx:    resd 1
.cx:    resd 1
.ax:    resd 1
.flags: resw 1
.es:    resw 1
.ds:    resw 5
.sp:    resw 1
.ss:    resw 1
endstruc

section .start
bits 16

dpmi_way:
istruc WAY
        at WAY.paragraphs, dw HOST_SPARE / 16
        at WAY.enter, dw dpmi_enter
        at WAY.give_up, dd dpmi_give_up
        at WAY.run_code, dd dpmi_run_code
        at WAY.interrupt, dd dpmi_interrupt
        at WAY.halt, dd dpmi_halt
        at WAY.map, dd dpmi_map
        at WAY.exit, dd dpmi_exit
iend

; Sets ZF if there is a host that runs 32-bit programs.
dpmi_detect:
        mov ax, DPMI_DETECT
        int 2Fh
        test ax, ax
        jnz .end
        mov [dpmi_entry], di
        mov [dpmi_entry + 2], es
        mov [dpmi_paragraphs], si
        add [dpmi_way + WAY.paragraphs], si
        and bl, 1
        cmp bl, 1
.end:   ret

; DOS gave us all of its memory. Give back what lies above the stack, and get the host its block.
dpmi_enter:
        mov ebx, [stack_top]
        add ebx, [pc_base]
        shr ebx, 4
        sub bx, [pc_psp]
        mov es, [pc_psp]
        mov ah, 4Ah
        int 21h
        mov bx, [dpmi_paragraphs]
        test bx, bx
        jz .switch
        mov ah, 48h
        int 21h
        mov si, too_small
        jc refuse
        mov es, ax
.switch:
        mov ax, 1               ; as a 32-bit program
        call far [dpmi_entry]
        mov si, no_way
        jc refuse

        ; This is 16-bit protected mode, with CS and DS based at the load address.
        push ds
        pop es
        mov [dpmi_refusal + 4], cs
        mov edi, gdt + DATA32
        call dpmi_new_segment
        mov [dpmi_data], bx
        movzx ebx, bx
        lsl eax, ebx            ; a host may cut the limit, and PC_MEMORY needs all 4 GiB
        inc eax
        jnz dpmi_fail
        mov edi, gdt + THREAD
        call dpmi_new_segment
        mov gs, bx
        mov edi, gdt + CODE32
        call dpmi_new_segment
        mov [dpmi_stub + 4], bx
        call dpmi_new_segment
        mov [dpmi_code + 4], bx
        call dpmi_claim

        mov ax, [dpmi_data]
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov esp, STUB_SIZE
        o32 jmp far [dpmi_stub]

; BX becomes a selector for the descriptor at EDI, in the ring that the host runs us in.
dpmi_new_segment:
        mov ax, cs
        and al, 3
        shl al, 5
        or [di + 5], al
        mov ax, DPMI_NEW_SELECTOR
        mov cx, 1
        int DPMI
        jc dpmi_fail
        mov bx, ax
        mov ax, DPMI_SET_DESCRIPTOR
        int DPMI
        jc dpmi_fail
        ret

; Sets extended_block if the host has room for the code. All our memory is locked, so that no write
; to the chip has to wait for a swap file. A host that never swaps may refuse that, to no harm.
dpmi_claim:
        mov cx, [pc_base]
        mov bx, [pc_base + 2]
        mov di, [stack_top]
        mov si, [stack_top + 2]
        mov ax, DPMI_LOCK
        int DPMI
        push dword code_size
        pop cx
        pop bx
        mov ax, DPMI_ALLOCATE
        int DPMI
        jc .end
        mov [extended_block], cx
        mov [extended_block + 2], bx
        push dword code_size
        pop di
        pop si
        mov ax, DPMI_LOCK
        int DPMI
.end:   ret

dpmi_fail:
        mov di, no_way

; What `refuse` does in real mode, with the message at DI.
dpmi_refuse:
        mov [dpmi_registers + REAL.dx], di
        xor cx, cx
        dec cx
        xor al, al
        repne scasb
        not cx
        dec cx
        mov [dpmi_registers + REAL.cx], cx
        mov byte [dpmi_registers + REAL.bx], 2
        mov byte [dpmi_registers + REAL.ax + 1], 40h
        mov eax, [pc_base]
        shr eax, 4
        mov [dpmi_registers + REAL.ds], ax
        mov edi, dpmi_registers
        mov ax, DPMI_CALL_REAL
        mov bx, 21h
        xor cx, cx
        int DPMI
        mov ax, 4C04h
        int 21h

bits 32

dpmi_give_up:
        jmp far [dpmi_refusal]

; The host sends Ctrl-C and critical errors to protected mode, past the handlers in start.asm.
dpmi_run_code:
        mov cx, [dpmi_stub + 4]
        mov bl, 23h
        mov edx, dpmi_on_break
        mov ax, DPMI_HOOK_INTERRUPT
        int DPMI
        mov bl, 24h
        mov edx, dpmi_on_disk_error
        mov ax, DPMI_HOOK_INTERRUPT
        int DPMI

        mov edx, dpmi_on_exception
        mov esi, EXCEPTIONS
.hook:  bsf ebx, esi
        mov ax, DPMI_HOOK_EXCEPTION
        int DPMI
        btr esi, ebx
        test esi, esi
        jnz .hook

        mov bx, [dpmi_code + 4]
        mov edi, gdt + CODE32
        mov ax, DPMI_SET_DESCRIPTOR
        int DPMI
        mov edi, no_way
        jc dpmi_give_up
        jmp far [dpmi_code]

dpmi_on_break:
        push ds
        mov ds, [cs:dpmi_data]
        mov byte [pc_break], 1
        pop ds
        iretd

dpmi_on_disk_error:
        push ds
        mov ds, [cs:dpmi_data]
        mov [pc_disk_error], di
        pop ds
        mov al, 3
        iretd

; Has the host go on at dpmi_fault. Above the return address are an error code, EIP and CS.
dpmi_on_exception:
        push eax
        mov dword [esp + 16], dpmi_fault
        mov ax, [cs:dpmi_code + 4]
        mov [esp + 20], ax
        pop eax
        retf

align 4, db 0
dpmi_entry: dd 0
dpmi_paragraphs: dw 0           ; the size of the host's block
dpmi_data: dw 0                 ; a selector
dpmi_refusal:                   ; three far pointers, to which dpmi_enter adds the selectors
        dd dpmi_refuse, 0
dpmi_stub:
        dd begin, 0
dpmi_code:
        dd run_c, 0
dpmi_registers: times REAL_size db 0

section .text

dpmi_fault:
        xor ebx, ebx            ; pc_fault() needs to know only that it was no stack overflow
        jmp fault

%macro copy_word 2
        mov ax, [%2]
        mov [%1], ax
%endmacro

; If the host cannot make the call, it returns as a failure, with CF set.
dpmi_interrupt:
        pushad
        mov esi, pc_registers
        mov edi, dpmi_registers
        copy_word edi + REAL.ax, esi
        copy_word edi + REAL.bx, esi + 2
        copy_word edi + REAL.cx, esi + 4
        copy_word edi + REAL.dx, esi + 6
        copy_word edi + REAL.si, esi + 8
        copy_word edi + REAL.di, esi + 10
        copy_word edi + REAL.ds, esi + 12
        copy_word edi + REAL.es, esi + 14
        mov word [edi + REAL.flags], 202h
        mov eax, [pc_base]
        shr eax, 4
        mov [edi + REAL.ss], ax
        mov word [edi + REAL.sp], STUB_SIZE
        movzx ebx, byte [esp + 36]
        xor ecx, ecx
        mov ax, DPMI_CALL_REAL
        int DPMI
        setc al
        or [edi + REAL.flags], al
        copy_word esi, edi + REAL.ax
        copy_word esi + 2, edi + REAL.bx
        copy_word esi + 4, edi + REAL.cx
        copy_word esi + 6, edi + REAL.dx
        copy_word esi + 16, edi + REAL.flags
        popad
        ret

; HLT is for ring 0 only.
dpmi_halt:
        pushad
        mov ax, DPMI_YIELD
        int 2Fh
        popad
        ret

; A host maps nothing in the first MiB, which it shows at its own address.
dpmi_map:
        test eax, eax
        jz .end
        push ebx
        push esi
        push edi
        mov ecx, eax
        shld ebx, eax, 16
        mov esi, ONE_MB >> 16
        xor edi, edi
        mov ax, DPMI_MAP_PHYSICAL
        int DPMI
        push bx
        push cx
        pop eax
        pop edi
        pop esi
        pop ebx
.end:   ret

dpmi_exit:
        mov al, [exit_status]
        mov ah, 4Ch
        int 21h
