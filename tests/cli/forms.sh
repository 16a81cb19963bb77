# shellcheck shell=sh
# Tables, source code and savers' files, and where a file starts.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
cp "$data"/field/* .

# reads_as FILE WANTED [OPTION...]
reads_as() {
    file=$1 wanted=$2
    shift 2
    rm -f seen
    ok --image "$file" backup --format raw seen "$@"
    holds cmp seen "$wanted"
}

refused() {
    exits 2 --image "$1" cmos show
    says "$2"
}

# each AWK [FILE]: runs it on every byte, with the address in a and the value in v.
each() { od -An -v -tu1 -w1 "${2:-base128.bin}" | awk "{ a = NR - 1; v = \$1 + 0; $1 }"; }

head -c 64 base128.bin >base64.bin
{ cat base64.bin && head -c 64 /dev/zero | tr '\0' '\377'; } >then-ff.bin
reads_as basic-unpadded.txt then-ff.bin
for file in c-array-128.txt intel-hex.hex; do reads_as $file base128.bin; done
for file in c-array-64.txt decimal-array.txt one-per-line-hex.txt; do reads_as $file base64.bin; done
{ cat base128.bin && sed -n '14,$s/^.. |//p' two-banks-from-00.txt | xxd -r -p; } >both.bin
reads_as two-banks-from-00.txt both.bin
says 'upper bank'

while read -r program; do
    each "$program" >table.txt
    reads_as table.txt base128.bin
    lacks "$err" warning
done <<'END'
printf "%s%d", a ? ";" : "", v
printf "%02x", v
printf "%d,%d\n", a, v
printf "0x%02x -> 0x%02x\n", a, v
printf "Address %02X Value %02X\n", a, v
printf "%02X=%02X%s", a, v, a % 8 == 7 ? "\n" : " "
printf "cmos[%d] = %d;%s", a, v, a % 2 ? "\n" : " "
printf "[0x%02x] = 0x%02x, /* byte %d */\n", a, v, a
printf "0x%02x, // %02x\n", v, a
printf "/* %3d */ %d,\n", a, v
printf "%02Xh  %02X  %3d  what it is for\n", a, v, v
printf "| 0x%02x | 0x%02x |\n", a, v
printf "| %02X | %02X | drives A, B |\n", a, v
printf "%02X: %02X \047K\047 << changed\n", a, v
printf "%02X: %02X << changed\n", a, v
printf "0x%02x -> 0x%02x,\n", a, v
printf "cmos(%d) = %d\n", a, v
printf "Register %02X: %X\n", a, v
printf "\tdb\t%03Xh\t; %02Xh\n", v, a
printf "%s%s", a % 16 ? "," : "\nDB ", v < 10 ? v : sprintf("0%Xh", v)
printf "%s\"%X\"", a % 8 ? "," : "\n" 100 + a " DATA ", v
printf "%s%d%s", a % 8 ? "," : 100 + a " DATA ", v, a % 8 == 7 ? " : REM 8 more\n" : ""
printf "%s0x%x, %s", a ? "" : "ram = bytes([", v, a == 127 ? "])" : ""
printf "%s %02X", a % 16 ? "" : sprintf("\n%02X-%02X:", a, a + 15), v
printf "%s %02X", a % 8 ? "" : sprintf("\n0x%02X - 0x%02X:", a, a + 7), v
printf "%d DATA &H%X,&H%X\n", 100 + a, a, v
printf "{0x%02x,0x%02x},%s", a, v, a % 4 == 3 ? "\n" : " "
printf "CMOS_WRITE(0x%02x, 0x%02x);\n", v, a
printf "%s,%d", a % 16 ? "" : sprintf("\n%d DATA %d", 100 + a, a), v
printf "%d: %02X\n", a + 1, v
printf "%s %02X", a % 16 ? "" : sprintf("\n%02X:", a + 128), v
printf "%s %02X", a % 16 ? "" : sprintf("\n%04X:", a + 256), v
printf "%d%s", (v > 127 ? v - 256 : v), a % 16 == 15 ? "\n" : " "
printf "%s %s%02x", a % 16 ? "" : sprintf("\n%02x:", a), (v > 127 ? "ffffff" : ""), v
printf "0x%02XU,%s", v, a % 8 == 7 ? "\n" : " "
printf "Address: %02X Data: %02X\n", a, v
printf "db "; for (i = 128; i >= 1; i /= 2) printf "%d", v / i % 2; print "b"
b[a] = v; if (a == 127) for (i = 0; i < 64; i++) printf "%02X: %02X   %02X: %02X\n", i, b[i], i + 64, b[i + 64]
w = sprintf("%02x%s", v, a % 4 ? w : ""); if (a % 4 == 3) printf "%s %s", a % 16 == 3 ? sprintf("\n%02x:", a - 3) : "", w
printf "%s0x%02x,%s", a ? "" : "/*\n * 00 11 22\n */\nchar d[] = { ", v, a % 16 == 15 ? "\n" : " "
END
for options in '-tu1' '-b' '-An -v -tu1' '-An -v -b' '-Ad -tu1' '-An -v -tx2' '-An -v -tx4'; do
    # shellcheck disable=SC2086 # options
    od $options then-ff.bin >table.txt
    reads_as table.txt then-ff.bin
done
for rest in 'db 64 dup (0FFh)' 'db 64 dup(255)' 'times 64 db 255'; do
    { each 'print "db", v' base64.bin && echo "$rest"; } >table.asm
    reads_as table.asm then-ff.bin
done
{ echo '10 FOR I = 0 TO 127: READ V' && echo '20 OUT &H70, I: OUT &H71, V: NEXT' && each 'print 100 + a, "DATA", v'; } >program.bas
reads_as program.bas base128.bin

for heading in 'Bank 1:' 'Bank 1 (80-FF)' 'Upper (72h):' 'Ports 72h/73h' 'Extended: 128 bytes' ''; do
    for row in 'a % 16 ? " " : sprintf("\n%X: ", a % 128)' 'a % 16 ? " " : "\n"'; do
        each "if (a == 128) print \"\\n$heading\"; printf \"%s%X\", $row, v" both.bin >table.txt
        reads_as table.txt both.bin
    done
done

# Numbers that are bytes in both bases: 17 + 18 + 19 is 54 in decimal only.
each 'printf "%d ", a == 16 ? 17 : a == 17 ? 18 : a == 18 ? 19 : a == 47 ? 54 : 0' >either.txt
ok --image either.txt nvram read 0x10 1 --json
json .bytes '[17]'
sed 's/54/48/' either.txt >hex.txt
ok --image hex.txt nvram read 0x10 1 --json
json .bytes '[23]'
sed 's/54/55/' either.txt >bad && refused bad 'decimal or hex'

# Damage is named by its line.
sed '3s/67/6Z/' basic-unpadded.txt >bad && refused bad 'line 3'
sed '1s/41/4l/' basic-unpadded.txt >bad && refused bad 'line 1'
sed '8s/FF/FG/' basic-unpadded.txt >bad && refused bad 'line 8'
sed '3s/67//' basic-unpadded.txt >bad && refused bad 'line 3 has 15 bytes'
sed '3i\
see below' basic-unpadded.txt >bad && refused bad 'line 3'
sed 6d c-array-128.txt >bad && refused bad 'a row may be missing'
sed 's/,240,/,340,/' decimal-array.txt >bad && refused bad 'line 1: 340'
sed '2s/4200F0/4300F0/' intel-hex.hex >bad && refused bad 'line 2: this Intel HEX record has a wrong checksum'
sed '18s/42h/43h/' one-per-line-hex.txt >bad && refused bad 'line 18'
sed '1s/0/O/g' basic-unpadded.txt >bad && refused bad 'line 1'
# Source code may compute a byte. No part of that is taken for the value, an address or a comment.
for computed in '1<<3' '(1 << 3)' '0x40|2' '0x40 | FPU' '0x40 - 2' '0x40 + 2' 'BIT(3)'; do
    for at in 64 79; do
        byte="b = a == $at ? \"$computed\" : sprintf(\"0x%02x\", v)"
        for line in 'b ","' '"db", b' '"cmos[" a "] = " b "; // a, b"'; do
            each "$byte; print $line" >bad && refused bad "line $((at + 1))"
        done
        each "$byte"'; printf "%s,%s", b, a % 16 == 15 ? "\n" : " "' >bad && refused bad 'line 5'
    done
done
each 'printf "%s, ", a == 127 ? "1<<3" : v' >bad && refused bad 'no hex dump'
each 'printf "%s, ", a == 64 ? "\047K\047" : v' >bad && refused bad 'no hex dump'
# Nor is a directive passed over that makes, moves or leaves out bytes.
each 'print "db", v' >table.asm
for directive in 'dw 1234h' 'times 32 dw 0' '.fill 64,1,255' '.space 64' "db 'TEXT'" 'org 40h' '#if 0'; do
    sed "65i $directive" table.asm >bad && refused bad 'line 65'
    { echo "$directive" && sed 1,64d table.asm; } >bad && refused bad 'line 1'
    sed "65s/.*/$directive/; 65q" table.asm >part.asm
    reads_as part.asm base64.bin
    says 'line 65 has hex that was not read'
done
for rest in '[64 ... 127] = 255' '] + [255] * 64'; do
    { each 'print v ","' base64.bin && echo "$rest"; } >part.txt
    reads_as part.txt base64.bin
    says 'line 65 has hex that was not read'
done
{ echo 'org 100h' && cat table.asm; } >program.asm
{ echo 'The data of my board' && xxd -p base128.bin; } >headed.txt
for file in program.asm headed.txt; do
    reads_as $file base128.bin
    lacks "$err" warning
done
for row in 0 127; do
    each "printf \"{0x%02x, %s},\\n\", a, a == $row ? \"FPU_FLAGS\" : sprintf(\"0x%02x\", v)" >pairs.txt
    ok --image pairs.txt cmos show
    says "line $((row + 1)) has hex that was not read"
done
each 'printf "0x%02X (%d)\n", v, v' >bad && refused bad 'its value twice'
noise 4 128 >noise.bin
each 'printf "%d: %02X\n", a + 1, v' noise.bin >bad && refused bad 'numbered from 1'
reads_as bad noise.bin --image-start 0
for row in '<snip>' '# 42 00'; do
    xxd -p -c 16 noise.bin | sed "2s/.*/$row/" >bad && refused bad 'line 2'
done
{ xxd -p -c 16 base64.bin && echo && xxd -p -c 16 base64.bin | sed '4s/^../77/'; } >bad && refused bad 'line 6 starts a second dump'
{ xxd base128.bin && echo After: && xxd then-ff.bin; } >bad && refused bad 'given twice'
{ xxd -p base128.bin && echo After: && xxd -p then-ff.bin; } >bad && refused bad 'second dump'

# A reading accounts for every number, a column that counts is no data, and evidence picks a table.
for file in semicolon-pairs.csv wrapped-at-40.txt rweverything.rw; do
    reads_as $file right128.bin
    lacks "$err" warning
done
reads_as c-two-arrays.c right128.bin
says 'line 23 has hex that was not read'
{ sed -n '21,$p' c-two-arrays.c && sed 20q c-two-arrays.c; } >swapped.c
reads_as swapped.c right128.bin
sed 's/0x26,0x02/0x00,0x02/; s/0x06,0x2A/0x00,0x00/' c-two-arrays.c >bad && refused bad 'lines 3 and 23 each start a table'
{ sed 20q c-two-arrays.c && cat c-array-128.txt; } >bad && refused bad 'each start a dump'
ok --image pairs-end-mark.asm nvram read 0x10 10 --json
json .bytes '[36,null,240,null,99,128,2,0,44,47]'
sed '1s/^0/NaN/' semicolon-pairs.csv >spoilt.csv
ok --image spoilt.csv cmos show
says 'line 1 has hex that was not read'
# A row that passes for a comment is named, wherever it stands, unless no byte is missing.
for line in 1 20 128; do
    for edit in 's/^[0-9]*//' 's/^/#/' 's,^,// ,' "s/^/'/"; do
        sed "$line$edit" semicolon-pairs.csv >spoilt.csv
        ok --image spoilt.csv cmos show
        says "line $line was taken for a comment"
    done
done
xxd -p -c 16 base128.bin | sed '1s/^/;/' >spoilt.txt
ok --image spoilt.txt cmos show
says 'line 1 was taken for a comment'
{ echo '; 1996' && cat semicolon-pairs.csv; } >dated.csv
reads_as dated.csv right128.bin
lacks "$err" warning
each 'print a' >bad && refused bad 'count up like addresses'
each 'printf "%d,%d,%d,%d,", a, v, v, 0' base64.bin >bad && refused bad 'count up like addresses'

# What nothing confirms is shown with a warning, and a write says how it was read.
xxd -p noise.bin >doubtful.txt
reads_as doubtful.txt noise.bin
says 'no checksum or clock confirms'
rtctool --image noise.bin dump --format hex >own.txt
ok --image own.txt nvram read
lacks "$err" confirms
chip ds12887
refuses 2 'read 128 bytes from semicolon-pairs.csv, as decimal with addresses, in lines 1 to 128' restore semicolon-pairs.csv
ok --image wrapped-at-40.txt export made.com
says 'read 128 bytes from wrapped-at-40.txt, as hex with addresses, in lines 1 to 17'

# Virtual machines. With EFI, VMware's file is 270,840 bytes.
{ head -c 8 vmware.nvram && printf 'EFI_NV\0\0\0\0\4\0' && head -c 262144 /dev/zero && tail -c +9 vmware.nvram; } >efi.nvram
fold -w 37 vmc-paste.txt | sed 's/^/> /' >quoted.txt
for file in vmware.nvram efi.nvram virtual-pc.vmc vmc-paste.txt quoted.txt; do
    ok --image $file nvram read 0x0e 114 --json
    json .bytes "[$(od -An -v -tu1 -j 14 right128.bin | xargs | tr ' ' ,)]"
    ok --image $file check
    exits 4 --image $file nvram write 0x20 1
    says "virtual machine's file"
done
ok --image virtual-pc.vmc dump --format hex
contains "$out" '17 00 48 00 13 00 03 11 03 25 -- -- -- -- 00 00'
exits 5 --image vmware.nvram time get
head -c 300 vmware.nvram >bad && refused bad 'no whole CMOS440 chunk'
sed 's/2400F0/24F0/' vmc-paste.txt >bad && refused bad 'ends after 482'
iconv -f UTF-16 -t UTF-8 virtual-pc.vmc | sed /cmos/d >bad && refused bad 'no <cmos>'
lacks "$err" CEE05035

# Where a file starts. An edit keeps that, and the saver's own bytes.
each 'if (a >= 32) printf "%s %02X", a % 16 ? "" : sprintf("\n%s%04X ", a == 32 ? "" : "0B3F:", a + 256), v' >cut.txt
ok --image cut.txt nvram read 0x2f 1 --json
json .bytes "[$(od -An -tu1 -j 47 -N 1 base128.bin | xargs)]"
reads_as rotated-from-0e.bin base128.bin
says 'start at 0eh and wrap round'
hexdump -C rotated-from-0e.bin >rotated.txt
reads_as rotated.txt base128.bin
{ cat base128.bin && printf ab; } >saver-130.bin
{ cat both.bin && noise 1 128; } >saver-384.bin
{ printf a && cat base128.bin; } >led.bin
{ cat base128.bin && printf abcd; } >saver-132.bin
{ printf '\375\0\20\0\0\200\0' && cat base128.bin && printf '\32'; } >bsave.bin
for file in saver-129.bin saver-130.bin saver-132.bin bsave.bin led.bin; do reads_as $file base128.bin; done
reads_as saver-384.bin both.bin
for case in rotated-from-0e.bin:-14 saver-130.bin:0 saver-384.bin:0 led.bin:1; do
    cp "${case%:*}" edited.bin
    cp edited.bin wanted.bin
    ok --image edited.bin nvram write 0x24 1
    put wanted.bin $((0x24 + ${case#*:})) 01
    put wanted.bin $((0x2f + ${case#*:})) 28
    holds cmp edited.bin wanted.bin
done
noise 2 129 >bad && refused bad --image-start

noise 3 128 >plain.bin
{ tail -c 114 plain.bin && head -c 14 plain.bin; } >turned.bin
reads_as turned.bin plain.bin --image-start 0x0e
ok diff turned.bin turned.bin --image-start 0x0e
ok diff base128.bin rotated-from-0e.bin --image-start 0x0e
ok --image base128.bin nvram read 0x0e 1 --image-start 0x0e --json
json .bytes '[65]'
says 'suggests that base128.bin starts at 00h'
exits 2 --image plain.bin status --image-start 0x90
says 'do not fit'
chip ds12887 --from turned.bin --image-start 0x0e
same "$(peek 20)" "$(bytes plain.bin 0x20 1)"
chip ds12887
refuses 2 'going by its size alone' restore turned.bin
refuses 2 'start at 0eh and wrap round, going by a checksum' restore rotated-from-0e.bin
ok restore turned.bin --image-start 0x0e -y --json
json '[.image_start, .placed_by]' '[14,"--image-start"]'
same "$(peek 20)" "$(bytes plain.bin 0x20 1)"
head -c 128 /dev/zero >blank.bin
ok --image blank.bin restore turned.bin --image-start 0x0e -y
same "$(bytes blank.bin 0x10 16)" "$(bytes plain.bin 0x10 16)"
each 'printf "%s %02X", a % 16 ? "" : sprintf("\n%02X:", a + 128), v' plain.bin >upper.txt
exits 4 restore upper.txt -y
says 'has data in an upper bank'
ok restore plain.bin -y
says 'no checksum holds in the file'
cp rotated-from-0e.bin edited.bin
put edited.bin 124 00
ok --image edited.bin nvram write 0x24 1 --no-checksum
says 'give --image-start 0x0e'
finish
