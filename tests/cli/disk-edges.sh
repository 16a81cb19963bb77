# shellcheck shell=sh
# Both sides of each limit in a geometry, a partition table and a BIOS ROM.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"

types() { echo "$out" | awk '$1 ~ /^[0-9]+$/ { print $1 }' | paste -sd ' '; }

# INT 13h has 10 bits for the cylinder and 6 for the sector, and ATA has 16 heads.
while read -r status typed words; do
    exits "$status" cmos disks --fit "$typed"
    says "$words"
done <<END
2 0/4/17 can be 0
2 615/0/17 can be 0
2 615/4/0 can be 0
1 615/4/63 user-defined
2 615/4/64 63 sectors at most
2 615/4/255 63 sectors at most
2 615/4/256 too large
1 1024/17/63 user-defined
1 1025/16/63 user-defined
2 1025/17/63 over 16 heads
1 1024/255/63 user-defined
2 1024/256/63 too large
1 65535/16/63 user-defined
2 65536/16/63 too large
2 655350/16/63 too large
2 615/4/ write CYLINDERS
2 615/4/17/1 write CYLINDERS
3 615 615
3 0x10 0x10
3 -615/4/17 615
3 615/4/17.img 615
END

# The nearest type comes first, and of two that are as near, the lower. IBM's types with 7 heads
# are 12 (855 cylinders), 14 and 21 (733), 18 (977) and 19 (1024).
while read -r typed wanted; do
    ok cmos disks --fit "$typed"
    same "$(types)" "$wanted"
done <<END
733/7/17 14 21
854/7/17 14 21
855/7/17 12
856/7/17 12 14 21
1025/7/17 19 18 12 14 21
END
exits 1 cmos disks --fit 732/7/17

# part HEADS SECTORS CYLINDERS [TOTAL]: an entry that ends with that cylinder, and counts TOTAL sectors.
part() {
    total=${4:-$(($1 * $2 * $3))}
    printf '00010100 06%02x%02x%02x 00000000 %s%s ' $(($1 - 1)) $((($3 - 1) >> 8 << 6 | $2)) $((($3 - 1) & 255)) \
        "$(le16 $((total & 65535)))" "$(le16 $((total >> 16)))"
}
disk pc.img "$(part 7 17 855)"
ok cmos disks --fit pc.img
same "$(types)" '12 18 19'
while IFS='|' read -r cylinders is_doubtful entries; do
    disk pc.img "$entries"
    exits 1 cmos disks --fit pc.img
    says "2 heads, 20 sectors and at least $cylinders cylinders"
    if [ "$is_doubtful" = yes ]; then says 'may be wrong'; else lacks "$err" 'may be wrong'; fi
done <<END
100|no|$(part 2 20 100) $(part 2 20 50)
100|no|$(printf %096d 0) $(part 2 20 100)
100|yes|$(part 2 20 100 4001)
100|yes|$(part 2 20 100 4040)
100|yes|$(part 2 20 50 2001) $(part 2 20 100)
100|yes|$(part 2 20 100) $(part 3 20 100)
100|yes|$(part 2 20 100) $(part 2 21 50)
100|yes|$(part 2 20 100) $(part 2 0 50)
1024|no|$(part 2 20 1024)
1025|no|$(part 2 20 1024 41000)
1024|yes|$(part 2 20 1024 40920)
1023|yes|$(part 2 20 1023 41000)
END
disk no-sectors.img "$(part 2 0 100)"
disk bad-flag.img "$(part 2 20 100) 01"
disk unsigned.img "$(part 2 20 100)"
put unsigned.img 510 00
for image in no-sectors.img bad-flag.img unsigned.img; do
    exits 2 cmos disks --fit $image
    says 'no partition'
done

# Each case plants a row and a good row after it. The table includes the good row only if the first is a disk.
bios start.rom Phoenix 01/15/88 0xe401
while read -r type wanted numbers; do
    cp start.rom pc.rom
    put pc.rom $((0xe401 + 46 * 16)) "$(row 100 2 0 100 17)"
    # shellcheck disable=SC2086 # the five numbers of a row
    put pc.rom $((0xe401 + (type - 1) * 16)) "$(row $numbers)$(row 100 2 0 100 17)"
    ok cmos disks --rom pc.rom
    same "$(types | tr ' ' '\n' | grep -cx $((type + 1)))" "$wanted"
done <<END
4 1 16383 16 65535 65535 63
4 0 16384 16 65535 65535 63
4 1 100 4 2048 2048 17
4 0 100 4 2049 0 17
4 0 100 4 0 2049 17
4 1 2000 4 4000 4000 17
4 0 2000 4 4001 0 17
4 0 100 4 0 100 64
4 0 0 4 0 0 17
4 0 100 0 0 0 17
15 1 100 4 0 100 64
47 1 0 0 0 0 0
48 0 0 0 0 0 0
END

# IBM's first three types mark the table: cylinders, heads and sectors all have to match.
for at in 1 2 14 32 34 46; do
    cp start.rom pc.rom
    put pc.rom $((0xe401 + at)) 05
    ok cmos disks --rom pc.rom
    says 'shows no disk table'
done
# The first table counts, and it may end with the ROM.
{ head -c 64 /dev/zero && tail -c +$((0xe402)) start.rom | head -c 48; } >short.rom
ok cmos disks --rom short.rom
same "$(types)" '1 2 3'
cat short.rom start.rom >two.rom
ok cmos disks --rom two.rom
same "$(types)" '1 2 3'

# The date is at F000:FFF5.
at_image at.bin
while read -r date wanted; do
    bios pc.rom Phoenix "$date"
    ok --image at.bin cmos show --json --rom pc.rom
    json .bios_date "$wanted"
done <<END
01-15-88 01-15-88
01.15/88 null
01/15.88 null
x1/15/88 null
01/15/8x null
END

# Type 15 in 12h means that 19h has the type, which is then 16 or more.
while read -r type wanted; do
    at_image at.bin
    ok --image at.bin cmos set disk_c="$type"
    same "$(bytes at.bin 0x12 1)$(bytes at.bin 0x19 1)" "$wanted"
    prints "$type" --image at.bin cmos get --value disk_c
done <<END
none 002f
14 e02f
16 f010
255 f0ff
END
for type in 15 256; do
    exits 2 --image at.bin cmos set disk_c=$type
done
for pair in 0f:1 10:0; do
    put at.bin 0x19 "${pair%:*}"
    ok --image at.bin cmos get disk_c
    same "$(echo "$err" | grep -c 'no name for this value')" "${pair#*:}"
done

# A geometry goes with the disks of a built-in layout, and with nothing else that holds a number.
ok --image at.bin cmos set disk_c=none disk_d=none floppy_count=2
ok --image at.bin cmos show
lacks "$out" cylinders/heads
printf '%s\n' entries '512 1 e 1 disk_c' enumerations '1 0 2' >own.layout
prints 'disk_c = 2' --image at.bin --layout own.layout cmos show

# IBM's table ends with type 23, and the user's types are 47 to 49.
while read -r type words; do
    ok --image at.bin cmos set --layout award disk_c_cylinders=100 disk_c_heads=2 disk_c_sectors=17
    ok --image at.bin cmos set disk_c="$type"
    ok --image at.bin cmos show --layout award
    shows "disk_c = $type
#   $words"
done <<END
23 306/4/17
24 geometry unknown
45 geometry unknown
46 100/2/17
47 100/2/17
49 100/2/17
50 geometry unknown
END

# Only Award leaves the cylinders and the heads at 0 for a disk that it detects.
while read -r layout cylinders heads wanted; do
    at_image at.bin
    ok --image at.bin cmos set --layout "$layout" disk_c_cylinders="$cylinders" disk_c_heads="$heads" disk_c_sectors=1
    same "$(echo "$err" | grep -c absurd)" "$wanted"
done <<END
award 0 0 0
award 1 0 1
award 0 1 1
ami 0 0 1
END
finish
