# shellcheck shell=sh
# The floppy reads a text file of 64 KiB in 640 KiB, with no extended memory.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs qemu-system-i386 mcopy

# padded LINE SIZE: standard input, after as many copies of LINE as bring it to SIZE bytes.
padded() {
    cat >tail.txt
    yes "$1" | head -c $(($2 - $(wc -c <tail.txt) - 1))
    echo && cat tail.txt
}

at_image at.bin
words='the quick brown fox jumps over the lazy dog'
hexdump -C at.bin | padded "$words" 65536 >LOG.TXT
hexdump -C at.bin | padded '' 65536 >BLANK.TXT
hexdump -C at.bin | padded "$words" 32767 | iconv -t UTF-16 >WIDE.TXT
{ yes 'so on' | head -c 64000 | tr '\n' ' ' && echo && hexdump -C at.bin; } >LONG.TXT
rtctool --image at.bin backup - | padded "# $words" 65536 >NOTES.BAK
echo 'R 15' | padded "# $words" 65536 >NOTES.REG
{ yes 'W 40 5a' | head -n 3000 && echo 'R 15'; } | padded "# $words" 65536 >MANY.REG
printf 'entries\n168 8 h 0 low_memory\n' | padded "# $words" 65536 >CMOS.LAY
cp "$package/rtctool-1440.img" a.img
mcopy -i a.img ./*.TXT ./*.BAK ./*.REG CMOS.LAY at.bin ::
cp a.img b.img

boot_qemu a.img -drive if=floppy,index=1,format=raw,file=b.img
for file in log.txt blank.txt wide.txt long.txt notes.bak; do
    enter "--image $file cmos get --value base_memory_kib"
    shows 630
    enter "restore b:$file --yes"
    shows 'restored and verified'
    enter 'nvram fill 1 0x40 8 --yes'
    enter "diff $file b:$file" # UTF-16 is decoded into a copy, for which two disks leave no room
    if [ $file = wide.txt ]; then shows 'out of memory'; else lacks "$out" error; fi
done
enter 'diff wide.txt wide.txt'
lacks "$out" error
enter '--layout cmos.lay cmos get low_memory'
shows 0x76
for file in notes.reg many.reg; do
    enter "reg script $file --yes"
    shows '15 76'
done
for file in wide.txt long.txt; do
    enter "type $file"
    shows 00000080
done
switch_off
finish
