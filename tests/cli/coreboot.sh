# shellcheck shell=sh
# coreboot's layout in its binary forms. guest/coreboot has the table of a running machine.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/nvramtool.sh
. "$tests/nvramtool.sh"

# nvramtool -L made this one from small.layout.
cp "$data/layout-binary.bin" small.bin
head -c 256 /dev/zero >board.bin
ok --image board.bin --layout small.bin cmos set fan_quiet=On retries=5
same "$(bytes board.bin 49 2) $(bytes board.bin 123 2)" '0105 0006'
small='fan_quiet = On
retries = 0x5'
for layout in small.bin "$data/small.layout"; do
    prints "$small" --image board.bin --layout "$layout" cmos show
done

while read -r at damage cause; do
    cp small.bin bad.bin
    put bad.bin "$at" "$damage"
    cp board.bin before.bin
    exits 2 --image board.bin --layout bad.bin cmos set retries=1
    says "$cause"
    holds cmp board.bin before.bin
done <<END
0x04 ff its header says 255
0x08 00 byte 0 has a wrong size
0x10 00 byte 12 has a wrong size
0x38 ffffffff byte 52 has a wrong size
0x40 ffffffff fan_quiet ends past bit
0x44 78 expected a type
0x60 88 retries overlaps fan_quiet
0x77 21 cut short
0xd0 96 whole bytes
END
finish
