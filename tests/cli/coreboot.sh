# shellcheck shell=sh
# coreboot's layout in its binary forms. guest/coreboot has the table of a running machine.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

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

# cbfs_rom FILE: 2 MiB with one file, whose header lies across two windows of the scan.
cbfs_rom() {
    head -c 2097152 /dev/zero >"$1"
    put "$1" 0x1f7ff0 "$(printf LARCHIVE | xxd -p)000000dc000001aa0000000000000038$(printf cmos_layout.bin | xxd -p)"
    put "$1" 0x1f8028 "$(bytes small.bin 0 220)"
}
cbfs_rom board.rom
prints "$small" --image board.bin --rom board.rom cmos show
for layout in '' --layout=at; do
    ok --image board.bin --rom board.rom $layout nvram write 50 7
    same "$(bytes board.bin 123 2)" 0008
    ok --image board.bin --rom board.rom $layout nvram write 50 5
done
head -c $((0x1f8080)) board.rom >short.rom
exits 2 --image board.bin --rom short.rom cmos show
says 'cmos_layout.bin: it is cut short'
put board.rom 0x1f7ffc ffffffff
ok --image board.bin --rom board.rom cmos show
says 'has no cmos_layout.bin'

# A ROM that coreboot's own tool has built.
cbfstool=${CBFSTOOL:-$top/build/guest/bin/cbfstool}
if [ -x "$cbfstool" ]; then
    noise 3 4096 >filler
    runs 0 "$cbfstool" real.rom create -m x86 -s 0x800000
    runs 0 "$cbfstool" real.rom add -f filler -n cmos.default -t cmos_default
    runs 0 "$cbfstool" real.rom add -f small.bin -n cmos_layout.bin -t cmos_layout
    prints "$small" --image board.bin --rom real.rom cmos show
    runs 0 "$cbfstool" real.rom remove -n cmos_layout.bin
    ok --image board.bin --rom real.rom cmos show
    says 'has no cmos_layout.bin'
else
    [ -z "${CI:-}" ] || fail 'cbfstool was not fetched'
    skip 'a ROM from cbfstool; ./dev test fetches it'
fi
finish
