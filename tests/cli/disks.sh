# shellcheck shell=sh
# Disk types and geometries, and what a ROM tells.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"

types() { json '[.types[].type]' "$1"; }
geometry() { json ".settings[] | select(.name == \"$1\").geometry | [.cylinders, .heads, .sectors, .source]" "$2"; }

ok cmos disks --json
json .source standard
json '[.types[] | "\(.type):\(.cylinders),\(.heads),\(.precompensation),\(.landing_zone)"] | join(" ") | gsub("65535"; "-")' \
    "$(echo '1:306,4,128,305 2:615,4,300,615 3:615,6,300,615 4:940,8,512,940 5:940,6,512,940 6:615,4,-,615
7:462,8,256,511 8:733,5,-,733 9:900,15,-,901 10:820,3,-,820 11:855,5,-,855 12:855,7,-,855 13:306,8,128,319
14:733,7,-,733 16:612,4,0,663 17:977,5,300,977 18:977,7,-,977 19:1024,7,512,1023 20:733,5,300,732
21:733,7,300,732 22:733,5,300,733 23:306,4,0,336' | xargs)"
json '[.types[].sectors] | unique' '[17]'
ok cmos disks
shows '14    733        7      17       none             733           42.6'

# The table is found wherever it lies, across two windows of the scan too, and ends where code starts.
for at in 0xe401 0x1f70 0x1fbf 0xfc00; do
    bios pc.rom 'Phoenix Technologies' 01/15/88 $at
    ok cmos disks --rom pc.rom --json
    types '[1,2,3,40]'
    json '[.source, (.types[3] | .cylinders, .heads, .sectors, .precompensation, .landing_zone)]' '["rom",820,6,26,65535,820]'
done
bios packed.rom 'Award BootBlock BIOS' 01/15/97
ok cmos disks --rom packed.rom --json
json .source standard
says 'shows no disk table'
noise 1 4096 >noise.rom
: >empty.rom
for rom in noise.rom empty.rom; do
    exits 2 cmos disks --rom $rom
    says "shows no BIOS's name"
done
exits 3 cmos disks --rom missing.rom
exits 2 cmos disks --rom .

for typed in 615/4/17 615,4,17 '615 x 4 x 17'; do
    ok cmos disks --fit "$typed" --json
    types '[2,6]'
done
ok cmos disks --fit 614/4/17 --json
types '[16,1,23]'
says 'out of reach'
exits 1 cmos disks --fit 1023/16/63
says user-defined
for typed in 615/4 615/4/17/1 615/0/17 615/17/400 4/17/64 99999999999/4/17; do
    exits 2 cmos disks --fit $typed
    says 'bad geometry'
done

# DOS's FDISK left out the last cylinder: 614 x 4 x 17 sectors is A318h.
disk st225.img '80 010100 04 039165 11000000 07a30000'
ok cmos disks --fit st225.img --json
types '[2,6]'
says '4 heads, 17 sectors and at least 614 cylinders' && lacks "$err" warning
disk two.img '80 010100 04 04112b 11000000 8b0e0000' '00 00012c 05 04d1cf 9c0e0000 74350100'
truncate -s 5G two.img
ok cmos disks --fit two.img --json
types '[17]'
lacks "$err" warning
disk rll.img "$type_40_partition"
exits 1 cmos disks --fit rll.img
ok cmos disks --fit rll.img --rom pc.rom --json
types '[40]'
lacks "$err" warning
disk large.img '80 010100 06 0fffff 3f000000 c1c21e00'
exits 1 cmos disks --fit large.img
says 'at least 2000 cylinders'
disk aligned.img '00 202100 83 aa2882 00080000 00002000'
exits 1 cmos disks --fit aligned.img
says 'may be wrong'
disk gpt.img '00 000200 ee ffffff 01000000 ffffffff'
disk bare.img 00
disk volume.img 4e6f6e2d73797374656d206469736b20
for pair in gpt.img:GPT bare.img:'no partition' volume.img:'no partition' noise.rom:'no partition' empty.rom:shorter; do
    exits 2 cmos disks --fit "${pair%:*}"
    says "${pair#*:}"
done

# cmos show
at_image at.bin
ok --image at.bin cmos set disk_c=14 disk_d=40
ok --image at.bin cmos show
shows 'disk_c = 14
#   733/7/17 cylinders/heads/sectors, 42.6 MiB, a standard type
disk_d = 40
#   geometry unknown'
ok --image at.bin cmos show --json
geometry disk_c '[733,7,17,"standard"]'
json '.settings[] | select(.name == "disk_c").geometry.size_bytes' 44660224
ok --image at.bin cmos show --json --rom pc.rom
geometry disk_d '[820,6,26,"rom"]'
geometry disk_c '[null,null,null,null]'
json '[.layout, .bios_vendor, .bios_date]' '["at","Phoenix","01/15/88"]'

while read -r layout at wanted; do
    at_image user.bin
    ok --image user.bin cmos set --layout "$layout" disk_c_cylinders=1000 disk_c_heads=15 disk_c_sectors=17 \
        disk_c_precompensation=none disk_c_landing_zone=999
    lacks "$err" warning
    same "$(bytes user.bin "$at" $((${#wanted} / 2)))" "$wanted"
    ok --image user.bin cmos show --layout "$layout" --json
    geometry disk_c '[1000,15,17,"user"]'
    for absurd in disk_c_sectors=0 disk_c_sectors=64 'disk_c_heads=17 disk_c_cylinders=1025'; do
        # shellcheck disable=SC2086 # one setting or two
        ok --image user.bin cmos set --layout "$layout" --dry-run $absurd
        says 'absurd geometry'
    done
done <<END
ami 0x1b e8030fffff08e70311
ami-winbios 0x1b e8030fffffe70311
award 0x26 e8030fffffe70311
END

# The checksums choose the layout.
chooses() {
    chosen=$1
    shift
    ok --image user.bin cmos show --json "$@"
    json .layout "$chosen"
}
# user_image AT HEX [FIRST LAST AT]: a geometry, and a second sum.
user_image() {
    at_image user.bin
    put user.bin 0x1b 00
    put user.bin "$1" "$2"
    put user.bin 0x34 1100008000000000000000002233
    put user.bin 0x70 44
    seal user.bin 0x10 0x2d 0x2e
    [ $# = 2 ] || seal user.bin "$3" "$4" "$5"
}
user_image 0x26 e8030fffffe70311 0x40 0x7c 0x7d
chooses award
for last in 0x7f 0x52; do
    user_image 0x1b e8030fffffe70311 0x37 $last 0x3e
    chooses ami-winbios
    user_image 0x1b e8030fffff08e70311 0x34 $last 0x3e
    chooses ami
    geometry disk_c '[1000,15,17,"user"]'
    same "$err" ''
done
for wrong in award ami-winbios ps2; do
    ok --image user.bin cmos set --layout $wrong fpu=no --dry-run
    says "and not to $wrong"
done
ok --image user.bin cmos show --layout at
same "$err" ''

# A sum with an unusual end may be chance. Without a geometry to confirm it, it is only a hint.
user_image 0x1b 00 0x34 0x52 0x3e
chooses at
ok --image user.bin cmos show
shows 'More may be named by --layout ami,'

# The ROM chooses the layout too, even for a new module.
head -c 128 /dev/zero >user.bin
while read -r layout date vendor; do
    bios pc.rom "$vendor" "$date"
    chooses "$layout" --rom pc.rom
done <<END
ami 06/06/92 (C)1990 American Megatrends Inc.
ami-winbios 07/25/94 AMIBIOS(C)1993
at 09/19/06 American Megatrends
at undated American Megatrends
award 11/03/95 IBM COMPATIBLE 486 BIOS COPYRIGHT Award Software Inc.
at 03/01/88 Award Software
at 04/02/03 Phoenix - AwardBIOS
at 01/15/88 Phoenix Technologies
END
ok --image user.bin cmos show --rom pc.rom --layout award
says 'the ROM is from Phoenix'
user_image 0x26 e8030fffffe70311
chooses at
bios pc.rom 'Phoenix - AwardBIOS' 04/02/03
chooses award --rom pc.rom
ok --image user.bin cmos show --rom pc.rom --layout ami
says "ROM's name and date point to the award layout"

## A fake or an image is another board, so nothing is asked of this machine's drives, or read from them.
chip ds12887
at_image at.bin
refuses 4 'do not belong to a fake' cmos disks --identify
refuses 4 'cannot detect disk_d' cmos set floppy_a=360K disk_d=DETECT
refuses 4 'do not belong to a fake' --image at.bin cmos disks --identify
refuses 4 'do not belong to a fake' --image at.bin cmos set disk_c=detect
setup_rom award4-plain award.rom
refuses 4 'cannot detect disk_c' cmos set --rom award.rom 'Primary Master=detect'
echo 'disk_c = detect # a comment' >detect.txt
refuses 4 'cannot detect disk_c' cmos set --file detect.txt
refuses 2 "bad value 'detect' for floppy_a" cmos set floppy_a=detect
refuses 2 'neither --fit nor --rom' cmos disks --identify --fit 615/4/17
finish
