# shellcheck shell=sh
# From a dead battery to a boot from the disk, and passwords, with a real Award BIOS as the judge.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
# shellcheck source=tests/rescue.sh
. "$tests/rescue.sh"
needs_award
needs qemu-system-i386 nasm

# Whether the floppy has started; if not, presses F1.
# shellcheck disable=SC2317 # await calls it
has_resumed() { is_asking || { press f1 && false; }; }

restart() { rm -f screen && echo system_reset >&4; }

cp "$package/rtctool-1440.img" floppy.img
boot_disk hard.img 1010 12 55
start_qemu floppy.img -M pc -bios "$award_bios" -cpu pentium2,-apic -m 32 -icount shift=7,sleep=off \
    -drive if=none,id=c,format=raw,file=hard.img -device ide-hd,drive=c,bus=ide.0,cyls=1010,heads=12,secs=55
await has_resumed && listen

for run in 'ff' '00' 'ff --fail-safe'; do
    fill_ram "${run%% *}"
    restart
    sees 'Press F1' # so this POST does complain when it has reason to
    await has_resumed && listen
    enter "cmos defaults --yes${run#??}" && shows 'by the BIOS at each boot'
    enter 'time set 2031-07-04 15:30'
    boots_from_disk
    shows 'no problems found'
done

## A password is set in the BIOS's own setup, which has only the user's, for every boot.
enter 'cmos set security_option=System'
restart && await is_in_setup
press right ret && sees 'Enter Password'
press a b ret && sees 'Confirm Password'
press a b ret
press f10 && sees 'SAVE to CMOS' && press y ret
rm -f screen && sees 'Enter Password'
press a b ret && listen
enter 'cmos password' && shows 'a password is set'
read_ram && cp ram.bin wanted.bin
enter 'cmos password --clear'
read_ram
put wanted.bin 0x4f "$(printf %02x $((0x$(bytes wanted.bin 0x4f 1) & ~1)))"
seal wanted.bin 0x40 0x7c 0x7d
same "$(bytes ram.bin 14 114)" "$(bytes wanted.bin 14 114)"
boots_from_disk
restart && await is_in_setup
press ret && sees 'HARD DISKS'
switch_off
finish
