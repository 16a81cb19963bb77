# shellcheck shell=sh
# The memory above 1 MB: the code moves there when it safely can, and the flash can be read.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs dosbox nasm qemu-system-i386 bochs mformat gcc
pc=$top/src/os/pc

cp "$package/RTCTOOL.EXE" .
at_image AT.BIN
hexdump -C AT.BIN >AT.TXT
# Reading this takes more heap than 640 KiB can have while the code is low.
{ head -c 150000 /dev/zero | tr '\0' '\n' && cat AT.TXT; } >LARGE.TXT
head -c 600000 /dev/zero >HUGE.BIN

# dos LINE...: leaves what they add to LOG in $out.
dos() {
    rm -f LOG
    in_dosbox "$@"
    ran=$* out=$(tr -d '\r' <LOG)
}

## Under DOS. These leave room for the file and little more, so it runs only if the code moves.
tight=-DFREE_KIB=$(($(wc -c <RTCTOOL.EXE) / 1024 + 2))
job='--image AT.BIN cmos get --value base_memory_kib >>LOG'
moved='630
exit 000'
stayed="rtctool needs 450 KiB of free memory: boot with F5 held, or from its floppy.
Under DPMI, or with no extended memory, it needs 500 KiB.
exit 004"

# tightly WANTED OPTION...: with runner.asm's options, which also reports what is not put back.
tightly() {
    wanted=$1
    shift
    runner TIGHT "$tight" "$@"
    dos "tight $job"
    ran="xms=$dos_has_xms, $dos_megabytes MB, $*"
    same "$out" "$wanted"
}

dos_has_xms=true dos_megabytes=16
tightly "$moved" -DA20=0
tightly "$moved" -DA20=1 "-DHMA='MINE'"
tightly "$stayed" -DXMS_TAKEN -DEXTENDED_KIB=4096
dos_has_xms=false
tightly "$moved" -DA20=0
tightly "$moved" -DA20=1 "-DHMA='MINE'"
tightly "$stayed" -DA20=1 "-DHMA='VDIS'"
tightly "$stayed" -DA20=0 -DVDISK
tightly "$stayed" -DEXTENDED_KIB=128
dos_megabytes=1
tightly "$stayed" -DEXTENDED_KIB=4096 # junk in the CMOS RAM

## Every way out frees the block and puts A20 back.
runner SMALL -DFREE_KIB=450 -DA20=0
runner STOP -DA20=0 -DBREAK_TICKS=20
runner SHALLOW -DA20=0 '-DPROGRAM="CUT.EXE"'
runner FAULTY -DA20=0 '-DPROGRAM="UD.EXE"'
cp RTCTOOL.EXE CUT.EXE && put CUT.EXE 0x20 00100000
symbol() { echo "0x$(nm "$top/build/i386-pc/rtctool" | sed -n "s/ . $1\$//p")"; }
cp RTCTOOL.EXE UD.EXE && put UD.EXE $(($(symbol pc_main) - $(symbol code_start) + $(symbol code_in_file))) 0f0b
dos_megabytes=16
for dos_has_xms in true false; do
    dos "shallow $job" "faulty $job" 'stop time drift --for 15s >>LOG'
    same "$(echo "$out" | grep -E 'error|exit')" "rtctool: error: stack overflow; 'rtctool check' shows what it left
exit 003
rtctool: error: processor exception; 'rtctool check' shows what it left
exit 003
rtctool: error: interrupted
exit 130"
done

## The heap gets the code's place. When it runs out, rtctool says what would help.
dos_has_xms=true
dos 'small --image HUGE.BIN status >>LOG'
shows "free more of the first 640 KiB, or boot rtctool's floppy
exit 003"
within "$(echo "$out" | sed -n 's/.* more than the \([0-9]*\) KiB.*/\1/p')" 250 400
dos_megabytes=1
runner ROOMY -DFREE_KIB=500
dos "roomy $job"
same "$out" "$moved"
dos 'roomy --image LARGE.TXT status >>LOG'
shows 'leave 384 KiB of extended memory free'

## The floppy.

# floppy FILE [OPTION...]: makes disk.img, which starts FILE through gate.asm.
floppy() {
    file=$1
    shift
    runs 0 nasm -Werror -o GATE.BIN "-DFILE=\"$file\"" "$@" "$tests/legacy/gate.asm"
    runs 0 nasm -Werror -o boot.bin -DEXE_SECTORS=$(($(wc -c <GATE.BIN) / 512 + 1)) "$pc/boot.asm"
    rm -f disk.img
    mformat -C -f 1440 -B boot.bin -i disk.img :: && mcopy -i disk.img GATE.BIN HUGE.BIN AT.BIN ::
}

# has_heap LEAST MOST ADVICE: in KiB. It also does the main job.
has_heap() {
    enter '--image huge.bin status'
    within "$(echo "$out" | sed -n 's/.* more than the \([0-9]*\) KiB.*/\1/p')" "$1" "$2"
    shows "$3"
    enter 'backup pc.bak --force'
    shows 'saved 114 bytes'
    lacks "$out" 'needs more'
    enter 'nvram fill 0x5a 0x40 32 --yes'
    enter 'restore pc.bak --yes'
    shows 'restored and verified'
    switch_off
}

# 512 KiB are enough only if the code can move.
floppy RTCTOOL.EXE
boot_qemu disk.img
has_heap 100 200 'add extended memory'
floppy RTCTOOL.EXE -DBASE_KIB=512
boot_qemu disk.img -m 2
has_heap 250 400 'under Linux'
floppy RTCTOOL.EXE -DBASE_KIB=512 -DOLD_BIOS
boot_bochs disk.img 'megs: 4'
has_heap 250 400 'under Linux'

## The flash, against QEMU's -bios file: noise, and then SeaBIOS.
musl=$top/build/guest/musl/usr
runs 0 nasm -Werror -I "$pc/" -f elf32 -o start.o "$pc/start.asm"
runs 0 gcc -m32 -march=i386 -Os -fno-pie -no-pie -static -nostdlib -nostdinc -fno-stack-protector -fcf-protection=none \
    -ffunction-sections -isystem "$musl/include/i386-linux-musl" -isystem "$(gcc -print-file-name=include)" -I "$top/src" \
    -T "$pc/start.ld" -Wl,--gc-sections,--build-id=none -o flash start.o "$tests/legacy/flash.c" "$pc/medium.c" \
    "$musl/lib/i386-linux-musl/libc.a"
objcopy -O binary flash RTCTOOL.EXE
runs 0 nasm -Werror -o DOS.BIN '-DTAIL=""' "$tests/legacy/date.asm"
seabios=/usr/share/seabios/bios.bin
{ noise 7 $((524288 - $(wc -c <$seabios))) && cat $seabios; } >flash.rom

# reads_flash STATUS MEGABYTES: QEMU's status is 21 if the code moved, and 41 if it did not.
reads_flash() {
    rm -f seen.rom
    runs "$1" timeout 60 qemu-system-i386 -M pc -cpu 486 -m "$2" -nodefaults -display none -bios flash.rom \
        -debugcon file:seen.rom -device isa-debug-exit,iobase=0xf4 -drive if=floppy,format=raw,file=disk.img
    holds cmp seen.rom flash.rom
}
for file in RTCTOOL.EXE DOS.BIN; do
    floppy "$file"
    reads_flash 41 1
    reads_flash 21 4
    floppy "$file" -DOLD_BIOS
    reads_flash 21 4
done
finish
