# shellcheck shell=sh
# Both sides of each limit in a coreboot layout and in a checksum's range.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

head -c 256 /dev/zero >zero.bin
# answers WORDS ARG...: succeeds if WORDS is "ok", and otherwise refuses with those words.
answers() {
    answer=$1
    shift
    if [ "$answer" = ok ]; then ok "$@"; else exits 2 "$@" && says "$answer"; fi
}

# The lines that follow "entries", with / between them. A CMOS has bits 0-2047, and RAM starts at 112.
while IFS='|' read -r words lines; do
    echo "entries/400 8 h 0 a/$lines" | tr / '\n' >edge.layout
    answers "$words" --image zero.bin --layout edge.layout cmos show
done <<END
ok|392 8 h 0 below/408 8 h 0 above
overlaps a|393 8 h 0 below
overlaps a|407 8 h 0 above
ok|400 8 r 0 reserved/400 0 h 0 empty/400 16 h 0 check_sum
ok|2040 8 H 0 last # a comment
ends past bit 2047|2041 8 h 0 b
overlaps a|0 2048 h 0 b
ends past bit 2047|0 2049 h 0 b
ends past bit 2047|4294967295 1 h 0 b
too large|4294967296 1 h 0 b
too large|enumerations/1 18446744073709551616 b
ok|enumerations/1 18446744073709551615 b
bad start bit|+8 1 h 0 b
bad start bit|8x 1 h 0 b
length is missing|408
expected a type|408 8
expected a type|408 8 hh 0 b
expected a type|408 8 x 0 b
name is missing|408 8 h 0
unexpected 'c'|408 8 h 0 b c
text is missing|enumerations/1 0
ok|checksums/checksum 112 2031 2032
whole bytes|checksums/checksum 104 407 984
whole bytes|checksums/checksum 393 407 984
whole bytes|checksums/checksum 392 406 984
whole bytes|checksums/checksum 392 407 985
ok|checksums/checksum 2040 2047 984
too large|checksums/checksum 2040 2048 984
expected one line|checksums/sum 392 407 984
expected one line|checksums/checksum 392 407 984/checksum 392 407 984
END

printf '%s\n' entries '416 8 h 0 c' '400 8 h 0 a' '424 8 h 0 d' '408 8 h 0 b' >edge.layout
prints "$(printf '%s = 0x0\n' a b c d)" --image zero.bin --layout edge.layout cmos show

# The binary form has a tag and a size before each record. Its options' header is 12 bytes long.
while IFS='|' read -r words records; do
    echo "$records" | xxd -r -p >edge.bin
    answers "$words" --image zero.bin --layout edge.bin nvram read 0x40
done <<END
ok|c8000000 0c000000 0c000000
header says 8|c8000000 08000000
header says 13|c8000000 0d000000 0c000000
byte 0 has a wrong size|c8000000 0c000000 0d000000
byte 0 has a wrong size|c8000000 0c000000 07000000
ok|c8000000 14000000 0c000000 01000000 08000000
byte 12 has a wrong size|c8000000 14000000 0c000000 01000000 07000000
byte 12 has a wrong size|c8000000 14000000 0c000000 01000000 09000000
byte 12 has a wrong size|c8000000 13000000 0c000000 01000000 070000
ok|c8000000 20000000 0c000000 cc000000 14000000 88010000 97010000 d8030000
cut short|c8000000 1f000000 0c000000 cc000000 13000000 88010000 97010000 d80300
ok|c8000000 1d000000 0c000000 ca000000 11000000 01000000 00000000 00
cut short|c8000000 1c000000 0c000000 ca000000 10000000 01000000 00000000
cut short|c8000000 18000000 0c000000 ca000000 0c000000 01000000
cut short|c8000000 24000000 0c000000 c9000000 18000000 90010000 08000000 68000000 00000000
ok|c8000000 26000000 0c000000 c9000000 1a000000 90010000 08000000 73000000 00000000 6100
END

# A sum covers RAM, which is 0Eh-FFh, and its two bytes lie in RAM outside the range.
while read -r range words; do
    answers "$words" --image zero.bin --checksum "$range" nvram read 0x40
done <<END
0x0e-0x0e@0x0f ok
0x0d-0x0e@0x0f run upwards
0x21-0x20@0x30 run upwards
0x10-0xff@0x0e ok
0x10-0x100@0x0e bad range
0x10-0x20@0x0d run upwards
0x10-0x20@0x0f run upwards
0x10-0x20@0x20 run upwards
0x10-0x20@0xfe ok
0x10-0x20@0xff run upwards
0x10-0x20,0x21-0x22@0x30 ok
0x10-0x20,0x20-0x22@0x30 above the first
0x10@0x30 write FIRST-LAST@AT
0x10-0x20 write FIRST-LAST@AT
9 write FIRST-LAST@AT
x-y@z bad range
-1 unknown checksum
: unknown checksum
END

# Each end of both ranges counts towards the sum, and the bytes beside them do not.
cp zero.bin sum.bin
ok --image sum.bin --checksum 0x41-0x42,0x45-0x46@0x50 nvram write 0x40 1 2 4 8 0x10 0x20 0x40 0x80
same "$(bytes sum.bin 0x50 2)" 0066

# A field takes every value that fits its bits, and no other. The bytes shown are 40h-48h.
printf '%s\n' entries '111 1 h 0 clock' '112 1 h 0 first' '512 2 e 1 narrow' '514 2 e 9 unlisted' \
    '516 2 e 2 Case' '518 2 e 3 case' '520 64 e 4 wide' '584 72 e 1 wider' '656 32 h 0 long' \
    '688 33 h 0 longer' '728 16 s 0 text' '1016 8 h 0 last' enumerations '1 0 zero' '1 3 three' '1 4 four' \
    '2 0 x' '2 1 on' '2 2 On' '2 3 On' '3 0 x' '3 1 Yes' '3 2 Yes' '4 0xffffffffffffffff all' >edge.layout
while read -r at wanted setting; do
    cp zero.bin set.bin
    ok --image set.bin --layout edge.layout cmos set "$setting"
    same "$(bytes set.bin "$at" $((${#wanted} / 2)))" "$wanted"
done <<'END'
14 01 first=1
64 03 narrow=three
64 0c unlisted=3
64 10 Case=on
64 20 Case=On
64 10 Case=ON
64 40 case=true
64 10 CASE=on
65 ffffffffffffffff00 wide=all
82 ffffffff00 long=0xffffffff
86 ffffffff01 longer=0x1ffffffff
91 616200 text=ab
91 416200 text=\x41b
91 5c7800 text=\x
127 ff last=255
END
while read -r setting words; do
    answers "$words" --image zero.bin --layout edge.layout cmos set "$setting"
done <<'END'
narrow=four choose from zero, three
Case=true choose from x, on, On
case=maybe choose from x, Yes
unlisted=4 from 0 to 3
long=0x100000000 from 0 to 4294967295
long=none from 0 to
longer=0x200000000 at most 33 bits
text=abc at most 2
text=\x4 at most 2
=1 expected NAME=VALUE
first expected NAME=VALUE
END
at_image at.bin
exits 4 --image at.bin --layout edge.layout cmos set clock=1
answers 'given twice' --image zero.bin --layout edge.layout cmos set last=0 last=128
ok --image set.bin --layout edge.layout cmos set narrow=three unlisted=1 narrow=three
same "$(bytes set.bin 64 1)" 07

# A value matches a choice only if all its bits do. If two values share a name, setting it keeps the present one.
cp zero.bin set.bin
put set.bin 64 80ffffffffffffffff000000000000000001
prints all --image set.bin --layout edge.layout cmos get --value wide
ok --image set.bin --layout edge.layout cmos show
shows 0x10000000000000000
ok --image set.bin --layout edge.layout cmos set case=Yes
same "$(bytes set.bin 64 1)" 80

# In a file, a comment may start wherever the value is no string.
while read -r at wanted line; do
    cp zero.bin set.bin
    printf '%s\n' "$line" >lines
    ok --image set.bin --layout edge.layout cmos set --file lines
    same "$(bytes set.bin "$at" $((${#wanted} / 2)))" "$wanted"
done <<'END'
91 0000 text = #
91 0000 text = # a
91 2361 text = #a
91 6123 text = a#
91 6100 text = a #
91 2200 text = "
91 2227 text = "'
91 6100 text = ‘a’ ; curled
91 6100 text = „a“
127 07 last = 7#
127 07 last = '7';
END
# A dash is no quotation mark, though its UTF-8 starts as theirs does.
echo 'last = —7—' >lines
answers 'bad value' --image zero.bin --layout edge.layout cmos set --file lines

# A spelling drops case, spaces and colons, and the B of a size. It drops nothing else.
printf '%s\n' entries '512 8 e 1 pick' enumerations '1 1 64K' '1 2 2M' '1 3 8G' '1 4 K' '1 5 1:2' '1 6 a,b' \
    '1 7 1.5x' "1 8 $(printf %039d 8)" >edge.layout
while read -r wanted typed; do
    ok --image set.bin --layout edge.layout cmos set "pick=$typed"
    same "$(bytes set.bin 64 1)" "$wanted"
done <<END
01 64 KiB
02 2mb
01 64
02 2
05 1 : 2
06 A:, B:
07 1,5x
08 $(printf '0 %038d' 8)
END
for typed in 8GB 8 KB 64KX 6 640 12 a.b : "$(printf %039d0 8)"; do
    answers 'choose from' --image zero.bin --layout edge.layout cmos set "pick=$typed"
done

# A CBFS file's data follow its header of 24 bytes and its name, and start within 1 KiB.
while read -r start vendor; do
    head -c 4096 /dev/zero >cbfs.rom
    put cbfs.rom 0 "$(printf LARCHIVE | xxd -p)000000010000005000000000$(printf %08x "$start")"
    put cbfs.rom 2048 "$(printf SeaBIOS | xxd -p)"
    ok --image at.bin --rom cbfs.rom cmos show --json
    json .bios_vendor "$vendor"
done <<END
24 SeaBIOS
25 coreboot
1024 coreboot
1025 SeaBIOS
END
finish
