# shellcheck shell=sh
# Settings as people type them.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

head -c 128 /dev/zero | tr '\0' '\125' >start.bin
while read -r layout at wanted setting; do
    cp start.bin typed.bin
    ok --image typed.bin cmos set --layout "$layout" "$setting"
    same "$(bytes typed.bin "$at" $((${#wanted} / 2)))" "$wanted"
done <<END
at 0x10 45 floppy_a=1.44
at 0x10 45 floppy_a=1.44MB
at 0x10 45 floppy_a=1,44 MB
at 0x10 45 floppy_a=1440K
at 0x10 25 floppy_a=1.2
at 0x10 35 floppy_a=720kb
at 0x10 15 floppy_a=360
at 0x10 05 floppy_a=off
at 0x14 45 video=VGA
at 0x14 75 video=MDA
at 0x14 65 video=CGA 80
at 0x14 57 fpu=on
at 0x14 57 fpu=1
at 0x14 54 floppies_present=none
at 0x15 8002 base_memory_kib=640K
at 0x15 8002 base_memory_kib=640 KiB
at 0x17 000c extended_memory_kib=3MB
at 0x17 0006 extended_memory_kib=1.5M
at 0x17 003c extended_memory_kib=15360K
at 0x17 0000 extended_memory_kib=none
ps2 0x11 00 disk_c=none
ami 0x1e ffff disk_c_precompensation=none
ami 0x1e ffff disk_c_precompensation=-1
ami 0x2d 75 boot_order=A:, C:
ami 0x2d 15 floppy_seek=Disabled
END
for setting in floppy_a=1.4 floppy_a=1.44K floppy_a=on floppy_a=1 floppy_a= video=CGA floppy_count=on \
    base_memory_kib=64M base_memory_kib=1,000K base_memory_kib=0.3M base_memory_kib=K disk_c_heads=16K \
    disk_c_cylinders=none; do
    cp start.bin typed.bin
    exits 2 --image typed.bin cmos set --layout ami "$setting"
    holds cmp typed.bin start.bin
done

# In a coreboot list, a word is accepted only if it matches just one choice. A digit matches no choice.
printf '%s\n' entries '392 1 e 1 wlan' '400 2 e 2 light' '408 64 s 0 name' enumerations '1 0 Enable' \
    '1 1 Disable' '2 0 Off' '2 1 None' '2 2 Key #2' >typed.layout
head -c 128 /dev/zero >board.bin
ok --image board.bin cmos set --layout typed.layout wlan=off light=none
same "$(bytes board.bin 49 2)" 0101
exits 2 --image board.bin cmos set --layout typed.layout wlan=1
exits 2 --image board.bin cmos set --layout typed.layout light=no

# Quotes and comments in a file.
cp start.bin typed.bin
{
    printf '%s\n' '; my PC' 'floppy_a = "1.44M"  # the "new" one' "floppy_b='none'" 'base_memory_kib = 640K;all'
    printf 'video = \342\200\234mono\342\200\235\ndisk_c = 2\t# ST-225\n'
} >quoted
ok --image typed.bin cmos set --file quoted
same "$(bytes typed.bin 0x10 7)" 40552555358002
echo 'floppy_a = "1.2M' >quoted
exits 2 --image typed.bin cmos set --file quoted
says 'line 1'
while read -r wanted line; do
    echo "$line" >quoted
    head -c 128 /dev/zero | tee again.bin >board.bin
    ok --image board.bin cmos set --layout typed.layout --file quoted
    same "$(bytes board.bin 50 6)" "$wanted"
    rtctool --image board.bin cmos show --layout typed.layout >shown
    ok --image again.bin cmos set --layout typed.layout --file shown
    holds cmp again.bin board.bin
done <<'END'
020000000000 light = Key #2
020000000000 light = "Key #2" # not the first
006120232062 name = "a # b" # quoted
006123623b63 name = a#b;c
006100000000 name = a # b
002727000000 name = ''
000000000000 name = ""
002261220000 name = '"a"'
END
finish
