; The start of RTCTOOL.EXE. DOS loads only this stub, which checks the machine and reads the rest;
; the floppy's boot sector loads the whole file. The stub then runs the C code in protected mode.
; Data segments are based at the load address, and the code segment so that the code appears where
; it was linked. So nothing is relocated.
;
; This file has what is common to every way into protected mode, and includes the others:
;   way.asm       which way to take
;   raw.asm       the way in from real mode
;   vcpi.asm      the way in under a memory manager
;   ring0.asm     what those two share: the IDT, and going back out for DOS, the BIOS and IRQs
;   dpmi.asm      the way in under Windows, or another DPMI host
;   segments.asm  the descriptors
;   extended.asm  the memory above 1 MB, which takes the code
;   a20.asm       the gate that this memory lies behind
;   runtime.asm   what the C code calls
; Section .start is the stub, which stays where it was loaded. Section .text moves with the C code.

STUB_SIZE equ 7168
REAL_STACK_SIZE equ 2048
STACK_MARGIN equ 3072           ; for interrupts, and for code that does not call __fentry__
SMALLEST_HEAP equ 16 * 1024
ONE_MB equ 100000h
END_MARK equ 'RTC.'

extern pc_main, file_end, bss_start, code_in_file, code_start, code_size ; all but one from start.ld
global dos_entry, pc_base, pc_psp, pc_environment, pc_drive, pc_break, pc_heap_start, pc_heap_end
global pc_disk_error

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
        mov si, raw_way
        call way_take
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
        call way_choose
        mov es, [pc_psp]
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
        ret

; Prints the message at SI. Under DOS it then exits with 4; on the floppy it hangs.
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
; Places the stack, or refuses if the file does not fit. AX is the first paragraph past our memory.
check_memory:
        mov bx, cs
        sub ax, bx
        mov si, too_small
        sub ax, [way + WAY.paragraphs]
        jb refuse
        movzx eax, ax
        shl eax, 4
        cmp eax, file_end
        jb refuse
        mov [stack_top], eax
        sub eax, [stack_size]
        mov [pc_heap_end], eax
        add eax, STACK_MARGIN
        mov [stack_limit], eax
        ret

; Reads the rest of RTCTOOL.EXE. DOS 3.0 and later put the program's path after its environment.
load_rest:
        mov es, [es:2Ch]
        mov [pc_environment], es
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
        call segments_base
        jmp [way + WAY.enter]

; The two ways to end, in real mode. Both give back what extended.asm has claimed.
exit:   call extended_release
        mov al, [exit_status]
        mov ah, 4Ch
        int 21h

give_up:                        ; with the message at DI
        push di
        call extended_release
        pop si
        sti
        jmp refuse

on_break:
        mov byte [cs:pc_break], 1
        iret

; Fails the call, and does not ask "Abort, Retry?". If bit 3 of AH is clear, the call may not fail,
; and DOS ends the program instead. The cause is in DI.
on_disk_error:
        mov [cs:pc_disk_error], di
        test ah, 1 << 3
        jnz .fail
        pushad
        push ds
        push cs
        pop ds
        call extended_release
        pop ds
        popad
.fail:  mov al, 3
        iret

; The first code to run in protected mode, in every way. The C code still lies where the file
; has it, which is where the zeroed data belong. It goes above 1 MB if it can, and the heap then
; starts in its place. Otherwise it moves up to the address that it was linked for.
bits 32
begin:  mov ebx, code_start
        call extended_take_code
        je .heap
        add ebx, code_size
.heap:  mov [pc_heap_start], ebx
        add ebx, SMALLEST_HEAP
        cmp ebx, [pc_heap_end]
        jle .fits
        mov edi, too_small
        jmp [way + WAY.give_up]

.fits:  cmp byte [pc_code_is_high], 0
        jne .clear
        mov ecx, code_size
        lea esi, [code_in_file + ecx - 4]
        lea edi, [code_start + ecx - 4]
        shr ecx, 2
        std                     ; from the end, as the two places overlap
        rep movsd
        cld

.clear: mov edi, bss_start
        mov ecx, code_start
        sub ecx, edi
        xor eax, eax
        rep stosb
        call segments_follow_code
        jmp [way + WAY.run_code]

too_old: db "rtctool needs a 386. Here, use CMOSDUMP.COM, and what 'rtctool export' makes.", 13, 10, 0
too_small: db "rtctool needs 450 KiB of free memory: boot with F5 held, or from its floppy.", 13, 10
        db "Under DPMI, or with no extended memory, it needs 500 KiB.", 13, 10, 0
damaged: db "RTCTOOL.EXE is damaged or cannot be read: copy it, or write its floppy, again.", 13, 10, 0

align 4, db 0
pc_base: dd 0
stack_top: dd 0
stack_limit: dd 0
pc_heap_start: dd 0
pc_heap_end: dd 0
pc_psp: dw 0
pc_environment: dw 0
pc_drive: db 0
pc_break: db 0
pc_disk_error: dw 0             ; only its low byte has a meaning
exit_status: db 0

section .text progbits alloc exec align=1
run_c:  mov esp, [stack_top]
        sti
        call pc_main

%include "way.asm"
%include "raw.asm"
%include "vcpi.asm"
%include "ring0.asm"
%include "dpmi.asm"
%include "segments.asm"
%include "extended.asm"
%include "a20.asm"
%include "runtime.asm"

; The rest of the stub is the stack for real mode.
section .start
        times STUB_SIZE - REAL_STACK_SIZE - ($ - $$) db 0
        times REAL_STACK_SIZE db 0

section .note.GNU-stack noalloc noexec nowrite progbits
