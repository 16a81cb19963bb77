; Runs a program under DOS with the rest of its own command line. The program's standard error
; goes to standard output, and is followed by "exit N". If the program has left the free XMS memory
; or the A20 gate changed, a line before that says so.
;   -DPROGRAM='"X.EXE"'  in place of RTCTOOL.EXE
;   -DFREE_KIB=N         leaves it only that much memory
;   -DVIRTUAL            first puts the processor in virtual-8086 mode for good, as EMM386 does
;   -DANSWER="'y'"       has that key and Enter typed ahead
;   -DBREAK_TICKS=N      presses Ctrl-C after that many ticks of the timer
;   -DBY_DOS             and does so by INT 23h, as DOS would, in place of the key
;   -DA20=N              first turns the gate on (1) or off (0)
;   -DXMS_TAKEN          leaves it no XMS memory
;   -DEXTENDED_KIB=N     has INT 15h report that much extended memory
;   -DHMA="'TEXT'"       puts four letters where VDISK signs at 1 MB, and says if they get changed
;   -DVDISK              signs as VDISK does where INT 19h points
org 100h
cpu 386
%ifndef PROGRAM
%define PROGRAM "RTCTOOL.EXE"
%endif

        mov sp, top
        mov ah, 4Ah
        mov bx, (top - $$ + 10Fh) / 16
        int 21h
%ifdef FREE_KIB
        mov ah, 48h
        mov bx, -1
        int 21h
        sub bx, FREE_KIB * 64 + 1
        mov ah, 48h
        int 21h
%endif
%ifdef VIRTUAL
        call go_virtual
%endif
%ifdef BREAK_TICKS
        mov ax, 251Ch
        mov dx, on_tick
        int 21h
%endif
%ifdef ANSWER
        mov ah, 5
        mov cx, ANSWER
        int 16h
        mov ah, 5
        mov cx, 1C0Dh
        int 16h
%endif
%ifdef A20
        mov al, A20 << 1
        out 92h, al
%endif
%ifdef XMS_TAKEN
        mov ah, 8
        call xms
        mov dx, ax
        mov ah, 9
        call xms
        push dx
%endif
        push word 0
        pop fs
        push dword [fs:19h * 4]
        mov eax, [fs:15h * 4]
        mov [old_15h], eax
%ifdef EXTENDED_KIB
        mov ax, 2515h
        mov dx, on_15h
        int 21h
%endif
%ifdef VDISK
        mov dword [12h], 'VDIS'
        mov [fs:19h * 4 + 2], cs
%endif
%ifdef HMA
        push word 0FFFFh
        pop gs
        mov dword [gs:13h], HMA
%endif
        call survey
        push eax
        mov ah, 46h
        mov bx, 1
        mov cx, 2
        int 21h
        mov [block + 4], cs
        mov ax, 4B00h
        mov dx, program
        mov bx, block
        int 21h
        call survey
        pop ebx
        mov dx, changed
        cmp eax, ebx
        call say_unless_equal
%ifdef HMA
        push word 0FFFFh
        pop gs
        mov dx, overwritten
        cmp dword [gs:13h], HMA
        call say_unless_equal
%endif
        push word 0
        pop fs
        pop dword [fs:19h * 4]
        mov eax, [old_15h]
        mov [fs:15h * 4], eax
%ifdef XMS_TAKEN
        pop dx
        mov ah, 0Ah
        call xms
%endif
        mov ah, 4Dh
        int 21h
        push ax
        mov di, digits + 2
.digit: aam
        add [di], al
        mov al, ah
        dec di
        cmp di, digits
        jae .digit
        mov ah, 9
        mov dx, report
        int 21h
        pop ax
        mov ah, 4Ch
%if %isdef(VIRTUAL) || %isdef(BREAK_TICKS)
        mov dx, (top - $$ + 10Fh) / 16 ; what handles interrupts has to stay
        mov ah, 31h
%endif
        int 21h

; EAX holds the free KiB of XMS memory, and the gate's bit.
survey: mov ah, 8
        xor dx, dx
        call xms
        in al, 92h
        and ax, 2
        shl eax, 16
        mov ax, dx
        ret

; Calls the XMS driver, if there is one.
xms:    push ax
        mov ax, 4300h
        int 2Fh
        cmp al, 80h
        pop ax
        jne .end
        push es
        push ax
        mov ax, 4310h
        int 2Fh
        mov [driver], bx
        mov [driver + 2], es
        pop ax
        pop es
        call far [driver]
.end:   ret

say_unless_equal:
        je .end
        mov ah, 9
        int 21h
.end:   ret

%ifdef EXTENDED_KIB
on_15h: cmp ah, 88h
        je .size
        jmp far [cs:old_15h]
.size:  mov ax, EXTENDED_KIB
        iret
%endif

%ifdef BREAK_TICKS
on_tick:
        dec dword [cs:ticks]
        jnz .end
%ifdef BY_DOS
        int 23h
%else
        pusha
        mov ah, 5
        mov cx, 2E03h
        int 16h
        popa
%endif
.end:   iret
ticks:  dd BREAK_TICKS
%endif

%ifdef VIRTUAL
go_virtual:
        cli
        xor eax, eax
        mov ax, cs
        mov ebp, eax
        shl eax, 4
        add [gdt + 8 + 2], eax
        add [gdt + 16 + 2], eax
        add [gdt + 32 + 2], eax
        add dword [gdt + 32 + 2], tss
        add [gdt_pointer + 2], eax
        add [idt_pointer + 2], eax
        lgdt [gdt_pointer]
        lidt [idt_pointer]
        mov eax, cr0
        or al, 1
        mov cr0, eax
        jmp 8:.in
.in:    mov ax, 32
        ltr ax
        push dword 2
        popfd
        movzx eax, sp
        times 5 push ebp        ; GS, FS, DS, ES and SS
        push eax
        push dword 23202h       ; VM, IOPL 3, interrupts on
        push ebp
        push dword .out
        iretd
.out:   ret

; Hands each interrupt to its real-mode handler.
reflect:
        push eax
        push ebx
        push bp
        mov bp, sp
        mov ax, 24
        mov ds, ax
        sub word [bp + 24], 6
        movzx ebx, word [bp + 28]
        shl ebx, 4
        movzx eax, word [bp + 24]
        add ebx, eax
%assign word_number 0
%rep 3                          ; IP, CS and the flags
        mov ax, [bp + 12 + 4 * word_number]
        mov [ebx + 2 * word_number], ax
%assign word_number word_number + 1
%endrep
        and word [bp + 20], ~300h
        mov bx, [bp + 10]
        shl bx, 2
        mov ax, [bx]
        mov [bp + 12], ax
        mov ax, [bx + 2]
        mov [bp + 16], ax
        pop bp
        pop ebx
        pop eax
        add sp, 2
        iretd

%assign vector 0
stubs:
%rep 256
        push strict word vector
        jmp strict near reflect
%assign vector vector + 1
%endrep
%assign vector 0
idt:
%rep 256
        dw stubs + 6 * vector, 8, 0EE00h, 0
%assign vector vector + 1
%endrep
gdt:    dq 0
        dw 0FFFFh, 0, 9A00h, 0
        dw 0FFFFh, 0, 9200h, 0
        dw 0FFFFh, 0, 9200h, 8Fh
        dw 104 + 8192, 0, 8900h, 0
gdt_pointer: dw 39, gdt, 0
idt_pointer: dw 2047, idt, 0
tss:    dd 0, monitor_stack, 16
        times 90 db 0
        dw 104
        times 8192 + 256 db 0   ; every port is allowed; then the monitor's stack
monitor_stack:
%endif

program: db PROGRAM, 0
driver: dd 0
old_15h: dd 0
changed: db "error: XMS memory or A20 was left changed", 13, 10, "$"
overwritten: db "error: the HMA was overwritten", 13, 10, "$"
report: db "exit "
digits: db "000", 13, 10, "$"
block:  dw 0, 80h, 0, 5Ch, 0, 6Ch, 0
        times 256 db 0
align 2
top:
