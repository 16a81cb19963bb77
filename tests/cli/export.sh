# shellcheck shell=sh
# The export command. tests/legacy/export.sh runs the programs that it makes.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# spared ARG...: the registers that a BASIC export leaves alone, and the one after its last.
spared() {
    rtctool "$@" export --format basic - 2>/dev/null | tr -d '\r' | sed -n 's/^[0-9]* DATA //p' | tr , '\n' |
        awk '$1 < 0 { printf "%02x ", NR + 13 } END { printf "end %02x", NR + 14 }'
}

at_image at.bin
chip ds12887 --from at.bin

# The name chooses the format, unless --format does.
for pair in a.com:com B.COM:com a.img:floppy a.bas:basic a.dbg:debug a.scr:debug; do
    ok export "${pair%:*}" --json
    json '[.file, .format, .ram_bytes, .left_to_clock, .saved]' "[\"${pair%:*}\",\"${pair#*:}\",113,\"32\",true]"
    same "$err" ''
    rtctool export --format "${pair#*:}" - >piped
    holds cmp piped "${pair%:*}"
done
prints 'exported 113 bytes of RAM to other.com (basic)
left to the clock: 32' export --format basic other.com
holds cmp other.com a.bas
same "$(stat -c %a a.com)" 600
same "$(wc -c <a.img)" 1474560
for name in - plain a.exe a.com/plain; do
    refuses 2 'Add --format com|floppy|basic|debug' export "$name"
done
refuses 2 floppy export --format exe new.com
refuses 2 'exclude each other' export --format basic --json -
holds test ! -e new.com -a ! -e plain
runs 2 script -qec 'rtctool export --format com -' /dev/null
shows 'garble the terminal'

# Text has DOS's line ends and fits the screen, even with the longest numbers.
head -c 128 /dev/zero | tr '\0' '\377' >long.bin
put long.bin 0 09003000150006040731260200800000
for format in basic debug; do
    rtctool --image long.bin export --format $format - >text 2>/dev/null
    within "$(wc -l <text)" 15 200
    same "$(awk '!/\r$/ || length > 80' text)" ''
done
same "$(tail -n 1 a.dbg)" "$(printf 'q\r')"
same "$(tail -c +513 a.dbg | head -c 4)" 'o 70'

# Files are treated as backup treats them.
echo precious >old.com
refuses 2 'old.com exists' export old.com
mkdir folder.com
refuses 2 'is a folder or a device' export folder.com
refuses 2 'old.com exists' export old.com --dry-run
ok export old.com --force --dry-run
shows 'would export 113 bytes'
same "$(cat old.com)" precious
ok export new.com --dry-run
holds test ! -e new.com
ok export old.com --yes
holds cmp old.com a.com
same "$(cat old.com.1)" precious
refuses 2 'the target itself' export --format com chip --force
refuses 3 missing export missing/a.com

# The clock's own bytes are left out.
same "$(spared)" '32 end 80'
same "$(spared --century none)" 'end 80'
same "$(spared --century 0x48)" '32 48 end 80'
cp at.bin twin.bin && put twin.bin 0x37 20
same "$(spared --image twin.bin)" '32 37 end 80'
seal twin.bin 0x34 0x3d 0x3e
same "$(spared --image twin.bin)" '32 end 80'
cp at.bin unsummed.bin && put unsummed.bin 0x2e 0000
same "$(spared --image unsummed.bin)" '32 end 80'
put unsummed.bin 0x32 55
same "$(spared --image unsummed.bin)" 'end 80'
same "$(spared --image unsummed.bin --chip ds12c887)" '32 end 80'
# On a PS/2 the CRC is at 32h, and the century at 37h.
put unsummed.bin 0x37 19
ok --image unsummed.bin cmos checksum --fix ps2 --force
same "$(spared --image unsummed.bin)" '37 end 80'

# Bytes that are unknown, or beyond the chip, are left out too.
xxd -g 1 at.bin | sed '/^00000050/d' >gap.txt
same "$(spared --image gap.txt)" "32 $(seq 80 95 | xargs printf '%02x ')end 80"
chip mc146818
ok restore at.bin --yes
same "$(spared)" '32 end 40'
ok export --format debug -
lacks "$out" 'g='

# Warnings.
chip ds17885 --from at.bin
ok export --format basic -
same "$err" ''
ok nvram write --ext 0x100 1
ok nvram write 0x0f 9
ok export --format basic - --exact
says 'the extended RAM holds data'
says 'byte 0f is 09'
ok --century 0x1b export --format basic -
says 'the at checksum will hold only while it is 5c'
{ cat at.bin && noise 1 128; } >upper.bin
put upper.bin 0x2e 0000
ok --image upper.bin export --format basic -
says 'the upper bank (80h-FFh) holds data'
says 'no known checksum holds'
finish
