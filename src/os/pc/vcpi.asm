; The way into protected mode under a memory manager, such as EMM386, JEMM or QEMM. It runs DOS in
; virtual-8086 mode, and as a VCPI server it hands the processor over to us and takes it back.
;
; Paging stays on. The server fills the first page table, which shows memory as DOS sees it. The
; second is ours, and has three windows of 1 MiB on physical memory.

VCPI equ 67h
VCPI_DETECT equ 0DE00h
VCPI_GET_INTERFACE equ 0DE01h
VCPI_GET_PHYSICAL equ 0DE06h
VCPI_GET_IRQ_VECTORS equ 0DE0Ah
VCPI_SWITCH equ 0DE0Ch

PAGE_SIZE equ 4096
PAGE_USABLE equ 3               ; present and writable
TASK_SIZE equ 104
BIOS_WINDOW equ 4 * ONE_MB      ; on the first MiB, where the server may have put RAM over the BIOS
CODE_WINDOW equ 5 * ONE_MB
MOVING_WINDOW equ 6 * ONE_MB

section .start
bits 16

vcpi_way:
istruc WAY
        at WAY.paragraphs, dw 4 * PAGE_SIZE / 16 ; a directory, two tables, and room to align them
        at WAY.enter, dw vcpi_enter
        at WAY.switch_in, dw vcpi_switch_in
        at WAY.switch_out, dw vcpi_switch_out
        at WAY.give_up, dd ring0_give_up
        at WAY.run_code, dd ring0_run_code
        at WAY.interrupt, dd ring0_interrupt
        at WAY.halt, dd ring0_halt
        at WAY.map, dd vcpi_map
        at WAY.exit, dd ring0_exit
iend

; Sets ZF if there is a server, and the IRQs have the vectors that our IDT expects.
vcpi_detect:
        push word 0
        pop fs
        cmp dword [fs:VCPI * 4], 1
        jb .end
        mov ax, VCPI_DETECT
        int VCPI
        test ah, ah
        jnz .end
        mov ax, VCPI_GET_IRQ_VECTORS
        int VCPI
        cmp bx, 08h
        jne .end
        cmp cx, 70h
.end:   ret

vcpi_enter:
        mov ebp, [stack_top]
        add ebp, [pc_base]
        add ebp, PAGE_SIZE - 1
        and bp, -PAGE_SIZE
        lea eax, [ebp + 2 * PAGE_SIZE]
        sub eax, [pc_base]
        mov [vcpi_our_table], eax
        shr ebp, 4              ; the directory's segment; the tables follow it
        mov es, bp
        xor di, di
        xor ax, ax
        mov cx, 3 * PAGE_SIZE / 2
        rep stosw

        lea ax, [bp + PAGE_SIZE / 16]
        mov es, ax
        xor di, di
        mov si, gdt + SERVER
        mov ax, VCPI_GET_INTERFACE
        call vcpi_call
        mov [vcpi_server], ebx

        mov es, bp
        shr bp, 8               ; the directory's page
        call .locate
        mov [vcpi_state.cr3], edx
        call .locate
        or dl, PAGE_USABLE
        mov [es:0], edx
        call .locate
        or dl, PAGE_USABLE
        mov [es:4], edx

        mov ebx, [pc_base]
        add [vcpi_state.gdt], ebx
        add [vcpi_state.idt], ebx
        call extended_claim_xms
        mov eax, vcpi_begin
        jmp ring0_enter

; EDX becomes the physical address of page BP, and BP the next page.
.locate:
        mov cx, bp
        inc bp
        mov ax, VCPI_GET_PHYSICAL
        call vcpi_call
        and dx, -PAGE_SIZE
        ret

vcpi_call:
        int VCPI
        mov si, no_way
        test ah, ah
        jnz refuse
        ret

vcpi_switch_in:
        and byte [gdt + TASK + 5], ~2 ; a task that is marked as busy cannot be loaded
        mov esi, [pc_base]
        add esi, vcpi_state
        mov ax, VCPI_SWITCH
        int VCPI
.protected:
        mov eax, cr0
        jmp in_protected_mode

; The server takes the frame of an IRET to virtual-8086 mode.
vcpi_switch_out:
        mov cr0, eax
        mov eax, [pc_base]
        shr eax, 4
        times 5 push eax        ; GS, FS, DS, ES and SS
        push dword STUB_SIZE
        push dword 23002h       ; the flags: virtual-8086 mode, IOPL 3, interrupts off
        push eax
        push dword in_real_mode
        mov ax, LINEAR
        mov ds, ax
        mov ax, VCPI_SWITCH
        o32 call far [cs:vcpi_server]

; Points the window at EDX to the physical address in EAX, and returns its linear address with CF
; clear. It is a far call, so that the code can reach it both before and after it has moved.
vcpi_point_window:
        push edi
        push eax
        lea edi, [edx - BIOS_WINDOW]
        shr edi, 10             ; four bytes for each page
        add edi, [vcpi_our_table]
        and ax, -PAGE_SIZE
        or al, PAGE_USABLE
        mov cx, ONE_MB / PAGE_SIZE
.page:  a32 stosd
        add eax, PAGE_SIZE
        loop .page
        mov eax, cr3
        mov cr3, eax            ; makes the processor forget the old pages
        pop eax
        pop edi
        and eax, PAGE_SIZE - 1
        or eax, edx
        o32 retf

bits 32

vcpi_begin:
        xor eax, eax
        mov edx, BIOS_WINDOW
        call CODE16:vcpi_point_window
        mov eax, [extended_block]
        test eax, eax
        jz begin
        mov edx, CODE_WINDOW
        call CODE16:vcpi_point_window
        mov [extended_block], eax
        jmp begin

align 4, db 0
vcpi_our_table: dd 0
vcpi_server:
        dd 0
        dw SERVER
vcpi_state:                     ; what the server loads when it switches to us
.cr3:   dd 0
.gdt:   dd gdt_pointer
.idt:   dd idt_pointer
        dw 0, TASK              ; no LDT
        dd vcpi_switch_in.protected
        dw CODE16
vcpi_task:                      ; the server wants one, but nothing is ever read from it
        times TASK_SIZE db 0

section .text

vcpi_map:
        test eax, eax
        jz .first
        mov edx, MOVING_WINDOW
        call CODE16:vcpi_point_window
        ret
.first: mov eax, BIOS_WINDOW
        ret
