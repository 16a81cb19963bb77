# shellcheck shell=sh
# The floppy's drive B: and `copy`, and the CD.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs qemu-system-i386 mcopy fsck.fat xorriso

# says_for LINE WORDS
says_for() {
    enter "$1"
    contains "$(echo "$out" | sed 1d | tr -s ' \n' ' ')" "$2"
}

## The two disks differ in size, so that a mix-up of their geometries or their tables shows.
cp "$package/rtctool-1440.img" a.img
seq 100000 | head -c 400001 >BIG.TXT
mcopy -i a.img BIG.TXT ::
mformat -C -f 720 -i b.img ::
boot_qemu a.img -drive if=floppy,index=1,format=raw,file=b.img
says_for 'backup b:pc.bak' 'saved 114 bytes'
says_for 'dir b:' PC.BAK
enter dir
lacks "$out" PC.BAK
says_for 'nvram write 0x40 0x5a' '00 -> 5a'
says_for 'restore B:\pc.bak --yes' 'restored and verified'
says_for 'copy big.txt b:' 'copied and verified 400001 bytes'
says_for 'copy b:pc.bak a:' copied
says_for 'copy pc.bak second.bak' copied
says_for 'copy readme.txt b:pc.bak' 'exists'
says_for 'copy readme.txt b:pc.bak --force' 'kept as B:PC.001'
says_for 'copy pc.bak a:' 'onto itself'
says_for 'copy none.bak b:' 'No such file'
says_for 'copy pc.bak c:' 'A: and B:'
says_for 'copy pc.bak' 'usage: copy FILE TO'
says_for 'copy pc.bak x y' 'only --force'
says_for 'copy b:pc.bak b:two.txt' copied
says_for 'copy b:big.txt b:three.txt' 'the disk is full'
says_for 'b:' "'dir B:'"
enter 'del b:two.txt'
enter 'cmos show >b:show.txt'
says_for 'type b:show.txt' 'floppy_a = '
enter 'fake create b:chip.rtc --chip ds12887'
enter '--fake b:chip.rtc nvram write 0x40 7'
says_for '--fake b:chip.rtc undo' 'undid the write'
switch_off
runs 0 fsck.fat -n a.img
runs 0 fsck.fat -n b.img
same "$(mdir -b -i b.img | grep -v RTU | sort | xargs)" '::/BIG.TXT ::/CHIP.RTC ::/PC.001 ::/PC.BAK ::/SHOW.TXT'
same "$(mtype -i b.img ::BIG.TXT | cksum)" "$(cksum <BIG.TXT)"
same "$(mtype -i a.img ::SECOND.BAK)" "$(mtype -i b.img ::PC.001)"

boot_qemu a.img
says_for 'dir b:' 'the BIOS knows no drive B:'
switch_off

## The CD, with no floppy drive at all.
cp "$package/rtctool.iso" cd.iso
boot_qemu cd.iso -M pc -cpu pentium -m 16 -global isa-fdc.fdtypeA=none
shows 'nothing can be saved on this CD'
says_for 'backup pc.bak' 'nothing can be saved on the CD'
says_for 'del readme.txt' 'nothing can be saved on the CD'
says_for 'type readme.txt' 'rtctool reads and sets'
says_for 'nvram write 0x40 0x5a' 'no undo record was saved'
says_for 'nvram read 0x40 1' '40: 5a'
says_for 'time set 2033-05-08 07:08' '2033-05-08T07:08'
switch_off
runs 0 xorriso -osirrox on -indev cd.iso -extract /RTCTOOL.EXE RTCTOOL.EXE
holds cmp RTCTOOL.EXE "$package/RTCTOOL.EXE"
finish
