# shellcheck shell=sh
# The floppies on QEMU's ISA 486: the module swap, the keyboard and the screen, and bad disks.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/swap.sh
. "$tests/swap.sh"
needs qemu-system-i386 mcopy fsck.fat

module_swap boot_qemu 1440
module_swap boot_qemu 1200
module_swap boot_qemu 720

fresh() { cp "$package/rtctool-1440.img" "${1:-disk.img}"; }

## The keyboard and the screen.

fresh
boot_qemu disk.img -serial null
sees '^rtctool>'
shows 'chip:       generic'
type_in 'cmos checksum --fix at'
type_in 'backup kbd.bak'
sees 'saved 114 bytes'
type_in 'nvram fill 165 --yes'
sees 'bytes changed'
type_in 'restore kbd.bak'
sees 'Go ahead? \[y/N\]'
shows 'rtctool> restore kbd.bak'
shows 'floppy_a: 0xa -> '
type_in y
sees 'restored and verified'
type_in 'time set 8 may 2033'
sees '2033-05-08T' # the BIOS holds only 15 keys
press up left left backspace 4 end backspace 4 home delete t ret
sees 'time set 8 may 2434'
sees 'the year 2434 is out of range'
type_in check
sees 'no problems found'
type_in 'help all'
sees 'Space for more'
shows 'Usage: rtctool'
press spc
sees 'cmos checksum  '
press esc
type_in 'watch'
sees 'watching'
press ctrl-c
type_in dir
sees '^KBD.BAK '
switch_off

## COM1 is not paged, and has the same editing.
boot_qemu disk.img
enter 'help all'
shows 'At this prompt only'
enter "$(printf 'ime gex\177t\033[Ht')"
shows '2031-07-04T15:3'
enter "$(printf '\033[A --format unix')"
shows '19409454'
enter "nvram write 0x40 $(seq -s ' ' 101 140)"
enter 'nvram read 0x67 1'
shows '67: 8c'
enter 'cmos show >settings.txt'
enter 'type settings.txt'
shows 'floppy_a = '
enter 'backup kbd.bak --force'
shows 'kept as KBD.001'
enter 'del kbd.001'
enter 'del rtctool.exe'
shows 'read-only'
enter 'restore missing.bak'
shows 'No such file'
for command in systohc hctosys compare; do
    enter "time $command --json"
    shows '"code": 4'
done
enter 'time set 2031-07-04 15:30 +0200'
shows 'no time zones here'
enter 'time drift --for 3s --json'
within "$(echo "$out" | sed -n 's/.*"ppm": \([-0-9.]*\).*/\1/p')" -20000 20000
enter reboot
shows 'What to do next'

## Bad disks. Each gets its own error, and loses nothing.
fresh other.img
enter 'fake create a.rtc --chip ds17885'
enter '--fake a.rtc nvram fill 1'
echo 'change floppy0 other.img raw' >&4
await grep -q 'other.img raw' monitor.out
enter y
shows 'the disk was changed'
enter 'backup second.bak'
shows 'saved 114 bytes'
echo 'eject -f floppy0' >&4
await grep -q 'eject -f floppy0' monitor.out
enter 'restore second.bak'
lacks "$out" 'No such file'
shows 'drive'
switch_off
runs 0 fsck.fat -n disk.img
runs 0 fsck.fat -n other.img
same "$(mdir -b -i other.img | xargs)" '::/RTCTOOL.EXE ::/CMOSDUMP.COM ::/README.TXT ::/SECOND.BAK'

# cannot_save DRIVE WORDS
cannot_save() {
    mcopy -n -i disk.img ::KBD.BAK before.bak
    boot_qemu "$1"
    enter 'nvram write 0x41 0x77'
    shows 'no undo record was saved'
    enter 'backup kbd.bak --force'
    contains "$(echo "$out" | xargs -0 | tr -s ' \n' ' ')" "$2"
    lacks "$out" 'saved 114'
    switch_off
    runs 0 fsck.fat -n disk.img
    same "$(mtype -i disk.img ::KBD.BAK)" "$(cat before.bak)"
}
cannot_save disk.img,readonly=on 'the disk is write-protected'
printf '[inject-error]\nevent = "write_aio"\niotype = "write"\nerrno = "5"\n' >faults
cannot_save blkdebug:faults:disk.img 'the disk or its drive is failing'
head -c "$(mdir -i disk.img | sed -n 's/ bytes free//p' | tr -d ' ')" /dev/zero | mcopy -i disk.img - ::FILLER
cannot_save disk.img 'the disk is full'
finish
