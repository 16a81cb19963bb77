# shellcheck shell=sh
# The full-screen editor on the floppy, over COM1, and under DOS in each way into protected mode.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
needs qemu-system-i386 dosbox nasm tmux

# attribute_of FILE TEXT: in hex, where that text starts on the screen.
attribute_of() {
    bytes "$1" "$(text_of "$1" | awk -v text="$2" 'index($0, text) { print ((NR - 1) * 80 + index($0, text)) * 2 - 1; exit }')" 1
}

# shellcheck disable=SC2317 # await calls it
has_colours() {
    is_on_screen NumLock && [ "$(attribute_of screen 'Boot Up NumLock') $(attribute_of screen 'IDE HDD')" = "$1" ]
}

## The floppy's keyboard and screen, with a ROM's tables and an IDE drive.
cp "$package/rtctool-1440.img" disk.img
truncate -s 20M ide.img
boot_with_tables disk.img -drive if=none,id=ide,format=raw,file=ide.img -device ide-hd,drive=ide,bus=ide.0,unit=0,cyls=600,heads=4,secs=17
type_in 'cmos checksum --fix rom'
sees 'changed\|->'
type_in setup
sees '? keys$'
press right
sees 'cmos set floppy_a=1.44M'
press pgdn right
sees 'cmos set disk_c='
press ret home ret
sees 'disk_c  *\*detect'
press right
sees 'cmos set boot_up_numlock_status=Off'
press pgup down
sees 'cmos set ide_hdd_block_mode'
sees 'NumLock Status  *\*On'
await has_colours '1e 4f'
press f10
sees 'Save and leave'
sees 'the primary master is QEMU HARDDISK, 600/4/17'
sees 'floppy_a: 1.44M -> 720K'
press y
sees '^rtctool>$'
lacks "$out" '? keys'
same "$(wc -c <console)" "$seen" # nobody has typed on COM1

# A person on COM1 gets the screen at the first key. Ctrl-C on the keyboard ends the editor.
type_in setup
sees '? keys$'
printf '\r' >&3
await grep -q 'Valid checksums' console
press ctrl-c
sees 'interrupted; nothing was written'
await is_asking
seen=$(wc -c <console)
enter 'cmos get boot_up_numlock_status'
shows '= On'
enter undo
enter 'cmos show'
shows 'floppy_a = 1.44M'
shows 'boot_up_numlock_status = Off'

## Over COM1. tmux is the judge of what a terminal of 24 lines makes of the output.
# shellcheck disable=SC2317 # await calls it
is_on_terminal() {
    out=$(tmux -S "$scratch/tmux" capture-pane -p) && echo "$out" | grep -qe "$1"
}
terminal_shows() { await is_on_terminal "$1" && pass; }
tmux -S "$scratch/tmux" -f /dev/null new-session -d -x 80 -y 24 "stty raw; timeout 200 tail -s 0.05 -c +$((seen + 1)) -f console"
printf 'setup\r' >&3
terminal_shows '? keys$'
printf '\033[C\033[6~' >&3
terminal_shows 'cmos set floppy_a=720K'
shows ' rtctool setup: port 0x70'
shows '|  floppy_a                      *720K'
sees 'floppy_a  *\*720K'

# A step down sends two lines and the help, and not the whole screen.
sent=$(wc -c <console)
printf '\033OB' >&3
terminal_shows 'cmos set floppy_b='
within $(($(wc -c <console) - sent)) 100 350
printf '\033' >&3
terminal_shows 'Leave without saving'
printf 'ns' >&3
terminal_shows 'Save and leave'
printf y >&3
terminal_shows '^rtctool>'
shows 'floppy_a: 1.44M -> 720K'
lacks "$out" '? keys'
printf 'setup\r' >&3
terminal_shows '? keys$'
printf '\003' >&3
terminal_shows 'interrupted; nothing was written'
sees 'interrupted; nothing was written'
tmux -S "$scratch/tmux" kill-server
switch_off

## Under DOS, in the least memory that is promised.
cp "$package/RTCTOOL.EXE" .
runner SMALL -DFREE_KIB=450
for helper in vcpi dpmi; do
    runs 0 nasm -Werror -o $helper.com "$tests/legacy/$helper.asm"
done
right=4D00h down=5000h page_up=4900h f10=4400h y=1579h

# session HOST KEYS [OPTION]: edits AT.BIN, and leaves each screen in a file.
session() {
    rm -f ./*.SCR
    at_image AT.BIN
    runs 0 nasm -Werror -o TYPIST.COM "-DKEYS=$2" ${3:+"$3"} "$tests/legacy/typist.asm"
    in_dosbox "$1" typist 'echo the screen before' 'small --image AT.BIN setup' 'typist end'
    ran="$dos_video $*" out=$(text_of END.SCR)
}

# saves HOST ATTRIBUTES: those of a changed line, the selected one, and a plain one.
saves() {
    session "$1" $right,$page_up,$down,$f10,$y
    contains "$(text_of D.SCR)" 'floppy_a                      *2.88M'
    same "$(for text in floppy_a floppy_b fpu; do attribute_of D.SCR $text; done | xargs)" "$2"
    contains "$(text_of E.SCR)" 'floppy_a: 1.44M -> 2.88M'
    shows 'the screen before'
    shows '10: 42 -> 52'
    shows 'exit 000'
    prints 2.88M --image AT.BIN cmos get --value floppy_a
}

dos_video=svga_s3
saves vcpi '1e 4f 17'
dos_video=hercules
saves rem '0f 70 07'
dos_video=svga_s3
runner SMALL -DFREE_KIB=500
saves dpmi '1e 4f 17'

# Ctrl-Break and Ctrl-C. A mode of 40 columns is changed for the editor, and put back.
at_image before.bin
session rem $right,$page_up,0
shows 'the screen before'
shows 'interrupted; nothing was written
exit 130'
holds cmp AT.BIN before.bin
session rem $right,$page_up,2E03h -DMODE=1
contains "$(text_of C.SCR)" '*2.88M'
same "$(bytes C.SCR 4000 1) $(bytes END.SCR 4000 1)" '03 01'
holds cmp AT.BIN before.bin
finish
