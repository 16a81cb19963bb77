# shellcheck shell=sh
# The floppy's first screen and its help, as they stand on the 80x25 screen.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs qemu-system-i386

# advises COMMANDS: after a reboot. The screen must still show its first line.
advises() {
    enter reboot
    same "$(echo "$out" | sed '1,/^What to do next/d; $d' | cut -c 3-22 | sed 's/ *$//' | paste -sd ,)" "$1"
    rm -f screen
    sees '^rtctool [0-9]'
}

cp "$package/rtctool-1440.img" disk.img
boot_qemu disk.img
enter 'cmos checksum --fix at'
advises 'backup PC.BAK,help'
enter 'nvram write 0x0e 0xc0'
enter 'nvram write 0x11 0x55 --no-checksum'
enter 'time set 1980-01-01 00:00'
advises 'backup PC.BAK,cmos defaults,time set now,help'
enter 'backup old.bak'
advises 'restore OLD.BAK,time set now,check,help'
enter 'init --new --yes --time "2031-07-04 15:30"'
enter 'nvram write 0x0e 0'
enter 'cmos checksum --fix at --force'
advises 'diff OLD.BAK,help'
enter status
lacks "$out" 'What to do next'

type_in help
sees "'help all' lists"
shows 'rtctool> help'
shows 'restore PC.BAK'
shows 'setup  '
shows 'cmos password --clear'
shows 'copy FILE TO'
lacks "$out" 'Space for more'
listen
lacks "$out" hctosys
lacks "$out" fake
enter 'help all'
shows 'time hctosys'
shows 'del FILE'
enter 'help restore'
shows 'Usage: rtctool restore'
enter 'help copy'
shows 'copy a file'
switch_off
finish
