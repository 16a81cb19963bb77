# shellcheck shell=sh
# The floppy's input: who is obeyed on COM1, and lines that are long or cannot be used.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs qemu-system-i386
cp "$package/rtctool-1440.img" disk.img

## A loop-back plug, or a modem that echoes. Not even a good command is taken from it.
boot_qemu disk.img
{ cat console && printf '\r\nOK\r\ntime get\r'; } >&3
type_in dir
sees 'bytes free'
same "$(echo "$out" | grep -c '^rtctool> .')" 1
same "$(wc -c <console)" "$seen"
switch_off

## A modem that does not echo, in words and in numbers. A person is still heard after it.
boot_qemu disk.img
printf 'OK\r\n4\r2\rERROR\r\nRING\r\nTIME = 1405\r\nNO CARRIER\r\nCONNECT 9600\r\n+FCON\r\n' >&3
enter 'DIR'
same "$(echo "$out" | head -n 1)" DIR
shows 'bytes free'
# The cable is moved to a modem, and back.
printf 'RING\r' >&3
listen
lacks "$out" error
enter 'time get'
shows '2031-07-04T15:3'
switch_off

## A port that nobody has typed on gets only the first screen. Enter alone wakes it.
boot_qemu disk.img
type_in dir
sees 'bytes free'
same "$(wc -c <console)" "$seen"
enter ''
type_in 'time get'
listen
shows '2031-07-04T15:3'
switch_off

## A terminal sees its first key at once.
boot_qemu disk.img
printf t >&3
await grep -q '^rtctool> t' console
enter 'ime get'
shows '2031-07-04T15:3'

## A line that is not whole is not run, and cannot be recalled.
write='nvram write 0x40 0x77'
enter 'nvram write 0x40 0x11'
enter "$(printf '%-246s--dry-run' "$write")"
shows '11 -> 77'
enter "$(printf '%-255s--dry-run' "$write")"
shows 'the line was not used: it is over 255 characters long'
enter "$(printf '\033[A')"
shows '11 -> 77'
enter "$write $(printf '\342\200\223')n"
shows "$write ???n"
shows 'beyond ASCII'
enter 'nvram fill 0x77'
enter "$(printf 'y\303\251')"
shows 'beyond ASCII'
shows 'nothing was changed'
enter "$(printf 'nvram read 0x40 1\351\177')"
shows '40: 11'

## Pasted text may have any characters, and longer lines. One that is too long spoils all of it.
at_image at.bin
paste_in() {
    printf -- '--image - cmos get --value base_memory_kib\r%s\r\032' "$1" >&3
    listen
}
paste_in "$(printf 'Gr\303\274\303\237e\r' && xxd -p -c 128 at.bin)"
shows 630
paste_in "$(printf '%2048s\r%s' x "$write")"
shows 'over 2047 characters'
enter 'nvram read 0x40 1'
shows '40: 11'

## A long line wraps, and can be edited across the break.
digits=$(seq -s '' 10 49)
printf 'nvram write 0x40 --text %sZ' "$digits" >&3
sees '^3334.*49Z$'
shows "rtctool> nvram write 0x40 --text ${digits%%3334*}
3334"
printf '\033[H\033[3~\033[3~\033[3~\033[3~\033[3~\033[3~' >&3
sees '^3637.*49Z$'
shows "rtctool> write 0x40 --text ${digits%%3637*}
3637"
contains "$(cat console)" "$(printf '\r\033[A\033[78C')"
switch_off
finish
