# shellcheck shell=sh
# What a DOS user expects of RTCTOOL.EXE, under DOSBox as a 386.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs dosbox nasm

cp "$package/RTCTOOL.EXE" .
runner RUN
runner QUIT "-DANSWER='q'"
runs 0 nasm -Werror -o SCREEN.COM "$tests/legacy/screen.asm"
runs 0 nasm -Werror -o PROTECT.COM -DPROTECTED "$tests/legacy/pretend.asm"
at_image AT.BIN
mkdir FOLDER

# dos LINE...: leaves what they add to LOG in $out.
dos() {
    rm -f LOG
    in_dosbox "$@"
    ran=$* out=$(tr -d '\r' <LOG)
}

## Any letter case, single letters too. A value keeps its case.
dos 'run --IMAGE at.bin CMOS SET FLOPPY_B=1.2M -N >>LOG' 'run --IMAGE AT.BIN NVRAM FILL 7 0X50 1 -Y >>LOG' \
    'run --IMAGE AT.BIN NVRAM WRITE 0X51 --TEXT -Y >>LOG' 'run -v >>LOG'
same "$(echo "$out" | grep -c '^exit 000')" 4
shows 'dry run'
shows 'rtctool 1.'
same "$(bytes AT.BIN 0x50 3)" 072d59

## Each of DOS's ways to ask for help gets one screen.
dos 'rtctool /? >1.TXT' 'rtctool /h >2.TXT' 'rtctool /H >3.TXT' 'rtctool -? >4.TXT' 'rtctool TIME SET /H >>LOG'
shows 'Usage: rtctool time set'
contains "$(cat 1.TXT)" 'backup restore'
within "$(wc -l <1.TXT)" 10 22
for other in 2 3 4; do holds cmp 1.TXT $other.TXT; done

## The long help waits after its first screen. Nothing else does, or this batch would never end.
dos cls 'quit --help' 'screen >>LOG'
shows 'time set'
lacks "$out" 'Exit: 0 done'
dos 'rtctool --image AT.BIN dump' 'rtctool --help <AT.BIN' 'screen >>LOG'
shows 'Exit: 0 done'

## --force is not advised where it cannot help.
dos 'run --image AT.BIN backup NUL >>LOG' 'run --image AT.BIN backup FOLDER >>LOG' \
    'run --image AT.BIN backup FOLDER --force >>LOG'
shows 'NUL is a folder or a device'
shows 'FOLDER is a folder or a device'
shows 'cannot write FOLDER: it is a folder or a device'
lacks "$out" 'add --force'

## MS-DOS names a write-protected disk only to the handler of INT 24h.
dos protect 'run --image AT.BIN backup PC.BAK >>LOG'
shows 'cannot write PC.BAK: the disk is write-protected'
shows 'exit 003'
finish
