; A resident stand-in for a DPMI host. It runs DOS in virtual-8086 mode and one client in ring 3,
; without paging. It has only the calls that rtctool makes; any other ends the client with 99.
; It maps no physical memory, and notes bits 16-23 of the address asked for in CMOS byte 3Ch.
;   -DSHORT_LIMITS  cuts each segment to 1 MB
org 100h
cpu 386

CODE equ 08h
DATA equ 10h
FLAT equ 18h
TASK equ 20h
RING3_CODE equ 28h + 3
RING3_STACK equ 30h + 3
FIRST_FREE equ 38h
ENTER_CLIENT equ 0FDh           ; two vectors of our own
COME_BACK equ 0FEh
HOST_BLOCK equ 8192

struc FRAME                     ; what `trap` has on its stack, at BP
.edi:   resd 1
.esi:   resd 3
.ebx:   resd 1
.edx:   resd 1
.ecx:   resd 1
.eax:   resd 1
        resw 2
.es:    resw 1
.ds:    resw 1
.vector: resw 1
.eip:   resd 1
.cs:    resd 1
.flags: resd 1
.esp:   resd 1
.ss:    resd 1
.real_es: resd 1
.real_ds: resd 1
endstruc

        mov ax, 352Fh
        int 21h
        mov [old_2Fh], bx
        mov [old_2Fh + 2], es
        mov ax, 252Fh
        mov dx, on_2Fh
        int 21h
        cli
        mov al, 2               ; A20
        out 92h, al
        mov [home], cs
        mov eax, [home]
        shl eax, 4
%assign slot CODE
%rep 6
        add [gdt + slot + 2], eax
%assign slot slot + 8
%endrep
        sub [gdt + FLAT + 2], eax
        add [gdt_pointer + 2], eax
        add [idt_pointer + 2], eax
        lgdt [gdt_pointer]
        lidt [idt_pointer]
        mov eax, cr0
        or al, 1
        mov cr0, eax
        jmp CODE:.in
.in:    mov ax, TASK
        ltr ax
        push dword 2
        popfd
        times 5 push dword [home]
        push dword 0FFF0h
        push dword 23202h
        push dword [home]
        push dword .out
        iretd
.out:   mov dx, (top - $$ + 10Fh) / 16
        mov ax, 3100h
        int 21h

on_2Fh: cmp ax, 1687h
        je .here
        jmp far [cs:old_2Fh]
.here:  xor ax, ax
        mov bx, 1
        mov si, HOST_BLOCK / 16
        push cs
        pop es
        mov di, entry
        iret

; Fills its block, which must therefore be none of the client's, and spoils the PSP's environment.
entry:  pusha
        xor di, di
        mov cx, HOST_BLOCK
        mov al, 0F4h
        rep stosb
        mov ah, 62h
        int 21h
        mov es, bx
        mov word [es:2Ch], 0
        popa
        pop dword [cs:caller]
        clc
        int ENTER_CLIENT

come_back:
        int COME_BACK

protection_fault:
        add sp, 4               ; the error code
        push word 13
trap:   push ds
        push es
        push fs
        push gs
        pushad
        mov bp, sp
        call load_segments
        movzx esi, word [bp + FRAME.vector]
        cmp si, COME_BACK
        je resume
        test byte [bp + FRAME.flags + 2], 2
        jz .client
        call from_dos
        jmp .end
.client:
        call from_client
.end:   popad
        pop gs
        pop fs
        pop es
        pop ds
        add sp, 2
        iretd

load_segments:
        mov ax, DATA
        mov ds, ax
        mov ax, FLAT
        mov fs, ax
        ret

; Runs the IRET frame that the routine at AX pushes, until that code does INT COME_BACK. Its
; registers are then in the frame at BX.
nest:   push word [task + 4]
        push bp
        mov [task + 4], sp
        jmp ax
resume: mov bx, bp
        mov sp, [task + 4]
        pop bp
        pop word [task + 4]
        ret

from_dos:
        cmp si, ENTER_CLIENT
        je enter_client
        cmp word [hooks + 8 * esi + 4], 0
        je .reflect
        mov dword [client_stack], come_back
        mov dword [client_stack + 4], RING3_CODE
        mov dword [client_stack + 8], 3002h
        jmp call_client
.reflect:
        sub word [bp + FRAME.esp], 6
        movzx ebx, word [bp + FRAME.ss]
        shl ebx, 4
        movzx eax, word [bp + FRAME.esp]
        add ebx, eax
%assign n 0
%rep 3                          ; IP, CS and the flags
        mov ax, [bp + FRAME.eip + 4 * n]
        mov [fs:ebx + 2 * n], ax
%assign n n + 1
%endrep
        and word [bp + FRAME.flags], ~300h
        mov ax, [fs:4 * esi]
        mov [bp + FRAME.eip], ax
        mov ax, [fs:4 * esi + 2]
        mov [bp + FRAME.cs], ax
        ret

enter_client:
        mov word [task + 4], top
        mov word [next_free], FIRST_FREE
        movzx eax, word [caller]
        mov [bp + FRAME.eip], eax
        mov ax, [caller + 2]
        mov dl, 0FAh
        call .describe
        mov [bp + FRAME.cs], bx
        mov dl, 0F2h
        mov ax, [bp + FRAME.ss]
        call .describe
        mov [bp + FRAME.ss], bx
        mov ax, [bp + FRAME.real_ds]
        call .describe
        mov [bp + FRAME.ds], bx
        mov byte [bp + FRAME.flags + 2], 0
        ret
.describe:                      ; segment AX, with the rights in DL
        call new_selector
        movzx eax, ax
        shl eax, 4
        mov word [gdt + bx - 3], 0FFFFh
        mov [gdt + bx - 3 + 2], eax
        mov [gdt + bx - 3 + 5], dl
        mov word [gdt + bx - 3 + 6], 0
        ret

new_selector:
        mov bx, [next_free]
        add word [next_free], 8
        or bl, 3
        ret

; Runs the client's hook for vector ESI, on the frame in client_stack.
call_client:
        mov ax, .frame
        jmp nest
.frame: push dword RING3_STACK
        push dword client_stack
        push dword 3002h
        push dword [hooks + 8 * esi + 4]
        push dword [hooks + 8 * esi]
        iretd

from_client:
        cmp si, 31h
        je service
        cmp si, 21h
        je .exit
        cmp si, 2Fh
        je .yield
        cmp si, 13
        je .exception
        cmp si, 8
        jb .exception
        cmp si, 10h
        jb .irq
        cmp si, 70h
        jb unexpected
.irq:   mov edi, [home]
        shl edi, 4
        add edi, own_registers
        mov dword [own_registers + 2Eh], 0
        jmp call_real
.yield: cmp word [bp + FRAME.eax], 1680h
        jne unexpected
        ret
.exit:  mov ax, [bp + FRAME.eax]
        cmp ah, 4Ch
        je exit
        jmp unexpected
.exception:
        cmp word [hooks + 8 * esi + 4], 0
        je unexpected
        mov dword [client_stack], come_back
        mov dword [client_stack + 4], RING3_CODE
        call call_client
        mov eax, [client_stack + 12]
        mov [bp + FRAME.eip], eax
        mov ax, [client_stack + 16]
        mov [bp + FRAME.cs], ax
        ret

unexpected:
        mov ax, 4C00h + 99
exit:   mov [own_registers + 1Ch], ax
        mov word [hooks + 8 * 23h + 4], 0
        mov word [hooks + 8 * 24h + 4], 0
        mov esi, 21h
        jmp from_client.irq

; Calls vector ESI with the registers at linear EDI, which are laid out as PUSHAD leaves them.
call_real:
        push edi
        mov ax, .frame
        call nest
        pop edi
%assign n FRAME.ebx
%rep 4
        mov eax, [bx + n]
        mov [fs:edi + n], eax
%assign n n + 4
%endrep
        mov ax, [bx + FRAME.flags]
        mov [fs:edi + 20h], ax
        ret
.frame: movzx ebx, word [fs:edi + 30h]
        movzx edx, word [fs:edi + 2Eh]
        test bx, bx
        jnz .stack
        mov bx, [home]
        mov dx, real_stack
.stack: sub dx, 6
        times 2 push dword 0
        movzx eax, word [fs:edi + 24h]
        push eax
        mov ax, [fs:edi + 22h]
        push eax
        push ebx
        push edx
        push dword 23002h
        mov ax, [fs:4 * esi + 2]
        push eax
        mov ax, [fs:4 * esi]
        push eax
        shl ebx, 4
        mov word [fs:ebx + edx], come_back
        mov ax, [home]
        mov [fs:ebx + edx + 2], ax
        mov word [fs:ebx + edx + 4], 3002h
%assign n FRAME.eax
%rep 8
        push dword [fs:edi + n]
%assign n n - 4
%endrep
        popad
        iretd

; INT 31h. EDI becomes the linear address of the client's ES:EDI.
service:
        mov si, [bp + FRAME.es]
        and si, ~7
        mov eax, [gdt + si + 2]
        and eax, 0FFFFFFh
        add edi, eax
        and byte [bp + FRAME.flags], ~1
        movzx esi, bl
        mov ax, [bp + FRAME.eax]
%macro serve 2
        cmp ax, %1
        je %2
%endmacro
        serve 0000h, .selector
        serve 000Ch, .descriptor
        serve 0203h, .hook
        serve 0205h, .hook
        serve 0300h, call_real
        serve 0501h, .allocate
        serve 0600h, .end
        serve 0800h, .map
        jmp unexpected
.selector:
        call new_selector
        mov [bp + FRAME.eax], bx
.end:   ret
.descriptor:
        mov eax, [fs:edi]
        mov [gdt + bx - 3], eax
        mov eax, [fs:edi + 4]
%ifdef SHORT_LIMITS
        btr eax, 23
%endif
        mov [gdt + bx - 3 + 4], eax
        ret
.hook:  mov [hooks + 8 * esi], edx
        mov [hooks + 8 * esi + 4], cx
        ret
.allocate:
        mov word [bp + FRAME.ebx], 80h ; at 8 MB
        mov word [bp + FRAME.ecx], 0
        ret
.map:   mov al, 3Ch
        out 70h, al
        mov al, bl
        out 71h, al
        or byte [bp + FRAME.flags], 1
        ret

%assign vector 0
stubs:
%rep 256
        push strict word vector
        jmp strict near trap
%assign vector vector + 1
%endrep
%assign vector 0
idt:
%rep 256
%if vector = 13
        dw protection_fault, CODE, 0EE00h, 0
%else
        dw stubs + 6 * vector, CODE, 0EE00h, 0
%endif
%assign vector vector + 1
%endrep
gdt:    dq 0
        dw 0FFFFh, 0, 9A00h, 0
        dw 0FFFFh, 0, 9200h, 0
        dw 0FFFFh, 0, 9200h, 8Fh
        dw 104 + 8192, task, 8900h, 0
        dw 0FFFFh, 0, 0FA00h, 40h
        dw 0FFFFh, 0, 0F200h, 40h
        times 8 dq 0
gdt_pointer: dw $ - gdt - 1, gdt, 0
idt_pointer: dw 2047, idt, 0
home:   dd 0                    ; our segment
old_2Fh: dd 0
caller: dd 0
next_free: dw 0
hooks:  times 256 dq 0
own_registers: times 32h db 0
        times 64 db 0
client_stack: times 8 dd 0
        times 1024 db 0
real_stack:
task:   dd 0, top, DATA
        times 90 db 0
        dw 104
        times 8192 + 1024 db 0  ; every port is allowed; then our stack
top:
