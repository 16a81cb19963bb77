# shellcheck shell=sh
# The floppy uses a setup's tables at F0000h with no option. tests/rom/ami.sh says what they hold.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
# shellcheck source=tests/rescue.sh
. "$tests/rescue.sh"
needs qemu-system-i386 jlha

# kept ADDRESS HEX: the write arrived, and the sum of 34h-3Dh and 40h-5Ah is at 3Eh.
kept() {
    read_ram
    same "$(bytes ram.bin "$1" 1)" "$2"
    cp ram.bin wanted.bin && put wanted.bin 0x3e 0000 && seal wanted.bin 0x34 0x5a 0x3e
    same "$(bytes ram.bin 0x3e 2)" "$(bytes wanted.bin 0x3e 2)"
}

cp "$package/rtctool-1440.img" disk.img
boot_with_tables disk.img
enter 'nvram write 0x38 0 0 0 0 0 0 0 0 0 1 --yes'
enter 'cmos checksum --fix rom --yes'
kept 0x41 01
enter 'cmos show'
shows '# BIOS: AMI colour' && shows 'boot_up_numlock_status = On' && shows 'Checksums that hold: at, rom-3e'
enter 'cmos set "IDE HDD Block Mode=Enabled"'
kept 0x41 09
enter 'nvram write 0x50 0x77'
lacks "$out" warning
kept 0x50 77
enter 'time set 1999-01-02 --century 0x58'
kept 0x58 19
switch_off
finish
