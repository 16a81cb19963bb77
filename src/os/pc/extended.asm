; Finds room for the code above 1 MB, which leaves its place in low memory to the heap. The data
; stay low, where DOS and the BIOS can reach them. If there is no room, the code stays low too.

HMA_KIB equ 64                  ; the start of extended memory, which real mode can reach

XMS_ENABLE_A20 equ 05h          ; the "local" pair, whose calls the driver counts
XMS_DISABLE_A20 equ 06h
XMS_ALLOCATE equ 09h
XMS_FREE equ 0Ah
XMS_LOCK equ 0Ch
XMS_UNLOCK equ 0Dh

extern code_kib
global pc_code_is_high

section .start
bits 16

; Turns A20 on, and sets extended_block if there is room. An XMS driver owns all extended memory,
; so where there is one, nothing is taken without it.
extended_claim:
        call a20_remember
        cmp word [pc_psp], 0
        je claim_bare
        call xms_open
        jne claim_bare
        call a20_turn_on
        je xms_claim
        ret

; The same under a memory manager, which keeps the real gate on and leaves no memory unowned.
extended_claim_xms:
        call xms_open
        je xms_claim
        ret

; Sets ZF if there is a driver, and has it turn A20 on.
xms_open:
        mov ax, 4300h
        int 2Fh
        cmp al, 80h
        jne .end
        mov ax, 4310h
        int 2Fh
        mov [xms_driver], bx
        mov [xms_driver + 2], es
        mov ah, XMS_ENABLE_A20
        call far [xms_driver]
        mov [xms_holds_a20], al
        cmp al, al
.end:   ret

xms_claim:
        mov ah, XMS_ALLOCATE
        mov dx, code_kib
        call far [xms_driver]
        mov [xms_has_handle], al
        test al, al
        jz .end
        mov [xms_handle], dx
        mov ah, XMS_LOCK
        call far [xms_driver]
        test al, al
        jz .end
        mov [extended_block], bx
        mov [extended_block + 2], dx
.end:   ret

; Without a driver, programs take extended memory in two ways. Most take it from the top, and lower
; the size that INT 15h reports, so we use the bottom. VDISK and its kind take it from the bottom,
; and leave their name where INT 19h points or at 1 MB; we then take none. Under DOS we also keep
; out of the HMA. Nothing has to be marked as ours, since no program starts while we run.
claim_bare:
        call a20_turn_on
        jne .end
        xor esi, esi            ; the KiB to skip
        cmp [pc_psp], si
        je .size
        mov es, si
        mov es, [es:19h * 4 + 2]
        cmp dword [es:12h], 'VDIS'
        je .end
        push word 0FFFFh
        pop es
        cmp dword [es:10h + 3], 'VDIS'
        je .end
        mov si, HMA_KIB
.size:  push esi
        mov ah, 88h
        clc                     ; some BIOSes leave the flag alone when they succeed
        int 15h
        pop esi
        jc .end
        sub ax, si
        jb .end
        cmp ax, code_kib
        jb .end
        shl esi, 10
        add esi, ONE_MB
        mov [extended_block], esi
.end:   ret

; Frees the block, and puts A20 back as it was. A second call does no harm.
extended_release:
        shr byte [xms_has_handle], 1
        jnc .a20
        mov ah, XMS_UNLOCK
        mov dx, [xms_handle]
        call far [xms_driver]
        mov ah, XMS_FREE
        mov dx, [xms_handle]
        call far [xms_driver]
.a20:   shr byte [xms_holds_a20], 1
        jnc a20_restore
        mov ah, XMS_DISABLE_A20
        call far [xms_driver]
        jmp a20_restore

; Copies the code to the block, and sets ZF and pc_code_is_high if it is there. It is read back,
; because the BIOS takes the size of memory from the CMOS RAM, which may hold junk. Keeps EBX.
bits 32
extended_take_code:
        mov edx, [extended_block]
        cmp edx, ONE_MB
        jb .end
        sub edx, [pc_base]
        call .point
        rep movsd
        call .point
        repe cmpsd
        sete [pc_code_is_high]
.end:   ret
.point: mov esi, code_in_file
        mov edi, edx
        mov ecx, code_size
        shr ecx, 2
        ret

align 4, db 0
extended_block: dd 0            ; its address, or 0; a way with paging makes it a linear one
xms_driver: dd 0
xms_handle: dw 0
xms_has_handle: db 0            ; these two are the driver's answers: 1 for success, or 0
xms_holds_a20: db 0
pc_code_is_high: db 0
