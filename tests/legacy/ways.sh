# shellcheck shell=sh
# RTCTOOL.EXE where DOS runs in virtual-8086 mode, under DOSBox as a 386.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs dosbox nasm

cp "$package/RTCTOOL.EXE" .
head -c 600000 /dev/zero >HUGE.BIN

# helper NAME SOURCE [OPTION]: makes NAME.COM.
helper() { runs 0 nasm -Werror -o "$1.COM" ${3:+"$3"} "$tests/legacy/$2.asm"; }
helper VCPI vcpi
helper DPMI dpmi
helper LIMITED dpmi -DSHORT_LIMITS
helper WINDOWS pretend -DWINDOWS
helper NT pretend -DVERSION=3205h
helper OS2 pretend -DVERSION=1E14h
helper DOS5 pretend -DVERSION=0005h
helper COREBOOT pretend -DCOREBOOT
runner SMALL -DFREE_KIB=450
runner STOP -DBREAK_TICKS=20
runner SIGNAL -DBREAK_TICKS=20 -DBY_DOS
runner CROWDED -DFREE_KIB=560 -DXMS_TAKEN

# spoilt NAME OFFSET BYTES: makes NAME.COM, which runs a copy of the EXE with those bytes in it.
spoilt() {
    cp RTCTOOL.EXE "$1.BIN" && put "$1.BIN" "$2" "$3"
    runner "$1" "-DPROGRAM=\"$1.BIN\""
}
symbol() { echo "0x$(nm "$top/build/i386-pc/rtctool" | sed -n "s/ . $1\$//p")"; }
main=$(($(symbol pc_main) - $(symbol code_start) + $(symbol code_in_file)))
spoilt SHALLOW 0x20 00100000
spoilt GREEDY 0x20 00000900
spoilt INVALID $main 0f0b       # ud2
spoilt STRAY $main a100000080   # mov eax, [80000000h]

# dos LINE...: runs them after $host, and leaves what they add to LOG in $out.
dos() {
    rm -f LOG ./*.RTU PC.BAK
    in_dosbox "$host" "$@"
    ran="$host: $*" out=$(tr -d '\r' <LOG)
}

# does_the_job: the machine's own chip, and then its BIOS, which has to read as in real mode.
# On the way rtctool follows coreboot's table to an address that it has to map, or do without.
does_the_job() {
    dos 'small nvram write 0x3b 0x11 >>LOG' 'small backup PC.BAK >>LOG' 'small nvram write 0x3b 0x22 >>LOG' \
        'small restore PC.BAK --yes >>LOG' 'small undo >>LOG' 'crowded nvram read 0x3b 1 >>LOG' \
        coreboot 'small cmos show >SHOWN.TXT' 'rtctool nvram read 0x3c 1 >>LOG'
    same "$(echo "$out" | grep -E 'error|^exit' | uniq -c | xargs)" '6 exit 000'
    shows 'restored and verified'
    shows '3b: 11 -> 22'
    shows '3b: 22 '
    contains "$(cat SHOWN.TXT)" 'exit 000'
    sed -i '/^# Bytes 30/d' SHOWN.TXT # the stand-in for DPMI leaves a note there
    [ -f REAL.TXT ] || cp SHOWN.TXT REAL.TXT
    holds cmp SHOWN.TXT REAL.TXT
}

# rtctool gives this advice only if its code has moved above 1 MB.
moves_the_code() {
    dos 'small --image HUGE.BIN status >>LOG'
    shows 'free more of the first 640 KiB'
    within "$(echo "$out" | sed -n 's/.* more than the \([0-9]*\) KiB.*/\1/p')" 220 400
}

# Each way to end but the usual one. The runner would say if XMS memory were lost.
ends_soundly() {
    dos 'greedy status >>LOG' 'shallow status >>LOG' 'invalid status >>LOG' 'stop time drift --for 15s >>LOG'
    same "$(echo "$out" | grep -E '^rtctool needs|error|exit')" "rtctool needs 450 KiB of free memory: boot with F5 held, or from its floppy.
exit 004
rtctool: error: stack overflow; 'rtctool check' shows what it left
exit 003
rtctool: error: processor exception; 'rtctool check' shows what it left
exit 003
rtctool: error: interrupted
exit 130"
    dos 'signal time drift --for 15s >>LOG'
    shows 'interrupted
exit 130'
}

host=rem
does_the_job

## DOSBox's own VCPI server. A page fault shows that rtctool has come in by it.
host=vcpi
does_the_job
moves_the_code
ends_soundly
dos 'stray status >>LOG'
same "$out" "rtctool: error: processor exception; 'rtctool check' shows what it left
exit 003"

## A stand-in for a DPMI host.
host=dpmi
runner SMALL -DFREE_KIB=500 # the host needs some of it
does_the_job
shows '3c: 50 '
lacks "$out" Windows
moves_the_code
ends_soundly

# This way leaves the least memory, and undoing 8 KiB takes the most.
ok fake create CHIP.RTC --manual --chip ds17885
dos 'small --fake CHIP.RTC nvram fill --ext 0xa5 --yes >>LOG' 'small --fake CHIP.RTC undo >>LOG'
shows 'undid the write'
same "$(echo "$out" | grep '^exit' | xargs)" 'exit 000 exit 000'

host=limited
dos 'small status >>LOG'
same "$out" "rtctool cannot run under this memory manager: boot without, or from its floppy.
exit 004"

## Under Windows it warns before it writes to the machine's chip, and saves no drift.
host=dpmi
dos windows 'small nvram read 0x3b 1 >>LOG' 'small nvram write 0x3b 0x11 --dry-run >>LOG' \
    'small --fake CHIP.RTC nvram write 0x3b 0x11 >>LOG' 'small --fake CHIP.RTC time drift --for 3s --save --adjfile FAKE.ADJ >>LOG'
same "$(echo "$out" | grep -E 'Windows|^exit' | uniq -c | xargs)" '4 exit 000'
dos windows 'small nvram write 0x3b 0x11 >>LOG'
contains "$(echo "$out" | head -n 1)" 'warning: under Windows, another program can disturb a write'
shows '3b: 00 -> 11'
shows 'exit 000'
dos windows 'small time drift --save --adjfile OWN.ADJ >>LOG' 'small time systohc --update-drift --adjfile OWN.ADJ >>LOG'
shows 'error: --save is refused under Windows'
shows 'error: --update-drift is refused under Windows'
same "$(echo "$out" | grep '^exit' | xargs)" 'exit 004 exit 004'
holds test ! -e OWN.ADJ

## NT and OS/2 are refused by name, though both are DPMI hosts. DOS 5.0 is not taken for NT's 5.50.
dos dos5 'small chips >NUL' 'if not errorlevel 1 echo runs>>LOG' nt 'small status >>LOG' os2 'small status >>LOG'
same "$out" 'runs
rtctool cannot reach the clock under Windows NT, 2000 or XP: boot its floppy.
exit 004
rtctool cannot reach the clock under OS/2: boot its floppy.
exit 004'
finish
