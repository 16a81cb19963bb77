; Leaves DOSBox in virtual-8086 mode under its own VCPI server, as EMM386 leaves a real PC. DOSBox
; starts in real mode, so this has the server switch to protected mode, and then back.
org 100h
cpu 386

        mov ax, cs
        movzx ebp, ax
        shl ebp, 4
        add [gdt + 8 + 2], ebp
        add [gdt + 16 + 2], ebp
        add [gdt_pointer + 2], ebp
        add [state + 4], ebp
        add [state + 8], ebp
        lea ecx, [ebp + 2FFFh]  ; the page directory, and then its one table
        and cx, 0F000h
        mov [state], ecx
        lea eax, [ecx + 1007h]
        shr ecx, 4
        mov es, cx
        mov [es:0], eax
        mov di, 1000h
        mov si, gdt + 40
        mov ax, 0DE01h
        int 67h
        mov [server], ebx
        cli
        mov dx, cs
        lea esi, [ebp + state]
        mov ax, 0DE0Ch
        int 67h

protected:
        mov ax, 16
        mov ss, ax
        mov esp, 1000h
        movzx edx, dx
        times 5 push edx        ; GS, FS, DS, ES and SS
        push dword 1000h
        push dword 23002h
        push edx
        push dword virtual
        mov ax, 24
        mov ds, ax
        mov ax, 0DE0Ch
        o32 call far [cs:server]

virtual:
        sti
        mov ax, 4C00h
        int 21h

gdt:    dq 0
        dw 0FFFFh, 0, 9A00h, 0
        dw 0FFFFh, 0, 9200h, 0
        dw 0FFFFh, 0, 9200h, 8Fh
        dw 103, 0, 8900h, 0
        times 3 dq 0
gdt_pointer: dw 63, gdt, 0
idt_pointer: dw 0, 0, 0
server: dw 0, 0, 40
state:  dd 0, gdt_pointer, idt_pointer
        dw 0, 32, protected, 0, 8
