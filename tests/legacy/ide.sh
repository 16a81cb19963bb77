# shellcheck shell=sh
# IDENTIFY from the floppy, against QEMU's and Bochs's drives. The emulators are told each geometry.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
needs qemu-system-i386 bochs socat script mtype dosbox nasm

# answers LINE WORDS...: each of the WORDS is in what it prints, however that is wrapped.
answers() {
    enter "$1"
    shift
    out=$(echo "$out" | sed 1d | tr -s ' \n' ' ')
    for words; do shows "$words"; done
}

# sent: the ATA commands in QEMU's trace since the last call, each kind once.
traced=0
sent() {
    out=$(tail -n +$((traced + 1)) trace | sed -n 's/.*ide_exec_cmd.*cmd 0x//p' | sort -u | xargs)
    traced=$(wc -l <trace)
}

cp "$package/rtctool-1440.img" floppy.img
disk small.img "$type_40_partition"
truncate -s $((820 * 6 * 26 * 512)) small.img
disk large.img '80 010100 06 3fbf07 3f000000 c1fd1f00' # 520 cylinders of 64 heads and 63 sectors
truncate -s $((2100 * 16 * 63 * 512)) large.img
truncate -s $((615 * 4 * 17 * 512)) blank.img

## Four drives. One's name would clear the screen.
boot_qemu floppy.img -M pc -cpu pentium -m 16 -boot a -trace ide_exec_cmd -D trace \
    -drive if=none,id=c,format=raw,file=small.img -device 'ide-hd,drive=c,bus=ide.0,unit=0,cyls=820,heads=6,secs=26,model=Small one' \
    -drive if=none,id=d,format=raw,file=large.img -device "ide-hd,drive=d,bus=ide.0,unit=1,cyls=2100,heads=16,secs=63,model=$(printf 'A\033[2J"B')" \
    -device ide-cd,bus=ide.1,unit=0 \
    -drive if=none,id=f,format=raw,file=blank.img -device ide-hd,drive=f,bus=ide.1,unit=1,cyls=615,heads=4,secs=17,model=Fourth
sent
answers 'cmos disks --identify' 'primary master Small one disk_c 820/6/26 cylinders/heads/sectors, 62.5 MiB, LBA' \
    'primary slave A\x1b[2J"B disk_d 2100/16/63' 'secondary master a CD-ROM' 'secondary slave Fourth 615/4/17'
enter 'cmos disks --identify --json >ide.txt'
sent && same "$out" ec
out=$(mtype -i floppy.img ::IDE.TXT)
json '[.drives[].kind]' '["disk","disk","atapi","disk"]'
json '.drives[1] | [.position, .setting, .model, .cylinders, .heads, .sectors, .lba, .size_bytes]' \
    '["primary slave","disk_d","A\u001b[2J\"B",2100,16,63,true,1083801600]'

# The BIOS still reads the disks afterwards.
answers 'cmos disks --fit d:' 'used with 64 heads'
sent

# SeaBIOS has no user-defined type that rtctool knows. Type 4 is 80 sectors smaller than this disk.
answers 'cmos set disk_c=detect' 'entered as type 4, 940/8/17' 'no fixed type has the heads' 'enter 820/6/26 there' \
    'disk_c becomes 940/8/17, but its partitions were made with 6 heads, 26 sectors and at least 819 cylinders'
sent && same "$out" '20 ec' # 20h is the BIOS reading the partition table
answers 'cmos set disk_c=detect disk_d=detect --layout ami' 'entered as type 47, user-defined' 'over 1024 cylinders'
lacks "$out" partitions
answers 'nvram read 0x19 20' '2f 2f 34 03 06 ff ff' '33 03 1a 34 08 10 ff ff 08 33 08 3f'
answers 'cmos set disk_d_cylinders=2000 --layout ami' 'disk_d becomes 2000/16/63, but its partitions were made with 64 heads'
answers 'cmos set disk_d=detect disk_d_heads=15 --layout ami' "'detect' gives another value to disk_d_heads"
answers 'cmos set disk_c=none' '47 -> none'
lacks "$out" partitions
answers 'cmos set disk_c=2' 'disk_c becomes 615/4/17, but'
answers 'cmos set video=mono'
lacks "$out" partitions
switch_off

## A slave alone, on a machine with no second channel. In the master's place QEMU then has a device
## that is ready and rejects every command, which is how an MFM controller takes IDENTIFY.
boot_qemu floppy.img -boot a \
    -drive if=none,id=d,format=raw,file=small.img -device ide-hd,drive=d,bus=ide.0,unit=1,cyls=820,heads=6,secs=26
answers 'cmos disks --identify' 'primary master it rejects IDENTIFY' 'disk_d 820/6/26' 'secondary master no drive secondary slave no drive'
answers 'cmos set disk_c=detect floppy_b=360K' 'cannot detect disk_c, the primary master: it rejects'
answers 'cmos get floppy_b' none
answers 'cmos set disk_d=2' 'disk_d becomes 615/4/17, but'
switch_off

## Bochs: a master alone, and a CD-ROM alone.
boot_bochs floppy.img 'ata0-master: type=disk, path=blank.img, cylinders=615, heads=4, spt=17, model="Bochs disk"' \
    'ata1: enabled=1, ioaddr1=0x170, ioaddr2=0x370, irq=15' 'ata1-slave: type=cdrom'
answers 'cmos disks --identify' 'primary master Bochs disk disk_c 615/4/17' 'primary slave no drive' \
    'secondary master no drive' 'secondary slave a CD-ROM'
answers 'cmos set disk_c=detect' 'entered as type 2, 615/4/17'
lacks "$out" 'no fixed type'
answers 'cmos set disk_d=detect' 'the primary slave: no drive'
answers 'cmos disks --fit c:' 'lists no partition'
switch_off

## DOSBox has no IDE ports. Under Windows they are not even tried.
cp "$package/RTCTOOL.EXE" .
runs 0 nasm -Werror -o WINDOWS.COM -DWINDOWS "$tests/legacy/pretend.asm"
runs 0 nasm -Werror -o DPMI.COM "$tests/legacy/dpmi.asm"
in_dosbox 'rtctool cmos disks --identify --json >DOS.TXT' dpmi windows 'rtctool cmos disks --identify --json >WINDOWS.TXT'
out=$(cat DOS.TXT)
json '[.drives[].kind] | unique' '["none"]'
out=$(cat WINDOWS.TXT)
shows 'Windows may be using the drives'
finish
