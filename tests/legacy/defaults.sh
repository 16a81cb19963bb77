# shellcheck shell=sh
# cmos defaults and cmos password on the machine itself, with the tables of tests/rom/ami.sh at F0000h.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
# shellcheck source=tests/rescue.sh
. "$tests/rescue.sh"
needs qemu-system-i386 jlha nasm dosbox

# QEMU has the century at 37h as well as at 32h.
boot_disk hard.img 1010 12 55
while read -r size fill floppy memory; do
    cp "$package/rtctool-$size.img" floppy.img
    boot_with_tables floppy.img -M pc -cpu pentium -m 8 -boot a -drive if=none,id=c,format=raw,file=hard.img \
        -device ide-hd,drive=c,bus=ide.0,cyls=1010,heads=12,secs=55,model=Old
    fill_ram "$fill"
    printf '%s\n' 'o /b 0x70 0x30' 'o /b 0x71 0' 'o /b 0x70 0x31' "o /b 0x71 0x$memory" >&4 # as POST would
    read_ram && cp ram.bin was.bin
    enter 'cmos defaults'
    shows 'found: 1010/12/55, Old' && shows 'could not know floppy_b;' && shows 'Go ahead?'
    enter n && read_ram && same "$(bytes ram.bin 14 114)" "$(bytes was.bin 14 114)"
    enter 'cmos defaults' && enter y
    enter 'time set 2031-07-04 15:30'
    read_ram
    cp was.bin wanted.bin
    put wanted.bin 0x0e "$(printf %064d 0)" && put wanted.bin 0x34 "$(printf %078d 0)"
    put wanted.bin 0x10 "${floppy}00f0600f800200${memory}2f00f2030cffff08f10337"
    put wanted.bin 0x32 20 && put wanted.bin 0x37 20 && put wanted.bin 0x41 0980000010
    seal_ami wanted.bin 0x34
    same "$(bytes ram.bin 14 114)" "$(bytes wanted.bin 14 114)"
    enter check && shows 'no problems found'

    enter 'nvram write 0x38 0x90 0x69 --force'
    enter 'cmos password' && shows 'a password is set'
    enter 'cmos password --clear' && read_ram
    same "$(bytes ram.bin 14 114)" "$(bytes wanted.bin 14 114)"
    switch_off
done <<END
1440 ff 40 1c
1200 00 20 3c
END

# With no ROM that can be read, a drive that no fixed type suits is left to the user.
boot_qemu floppy.img -M pc -cpu pentium -m 8 -boot a -drive if=none,id=c,format=raw,file=hard.img \
    -device ide-hd,drive=c,bus=ide.0,cyls=1010,heads=12,secs=55
fill_ram ff
enter 'cmos defaults --yes'
shows 'enter 1010/12/55' && shows 'disk_c               none     unknown' && lacks "$out" damage
switch_off

# Under DOS, the machine's own video, memory and coprocessor are found too.
cp "$package/RTCTOOL.EXE" .
in_dosbox 'rtctool cmos defaults --dry-run --json >PLAN.TXT'
out=$(cat PLAN.TXT)
json '.settings[4:7] | map("\(.value) \(.origin)") | join(", ")' 'EGA/VGA found, yes found, 640 found'
finish
