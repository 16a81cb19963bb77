; Writes the 25 lines of the text screen to standard output.
org 100h
cpu 386

        push word 0B800h
        pop es
        xor si, si
.line:  mov cx, 80
.cell:  mov dl, [es:si]
        add si, 2
        mov ah, 2
        int 21h
        loop .cell
        mov dl, 0Ah
        mov ah, 2
        int 21h
        cmp si, 25 * 80 * 2
        jb .line
        ret
