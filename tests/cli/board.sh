# shellcheck shell=sh
# What rtctool works out about a board, and what it then advises.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

checksum_finding() {
    rtctool check --json "$@" 2>/dev/null | jq -r '.findings[] | select(.id == "checksum") | .message + "; " + .remedy'
}

# A PS/2 with a wrong CRC. The right one is by Python's binascii.crc_hqx.
cp "$data/field/ps2-bad-crc.bin" ps2.bin
chmod u+w ps2.bin
found=$(checksum_finding --image ps2.bin)
contains "$found" 'ps2 sum is stored as 8e63 and computed as deb5'
contains "$found" '--fix ps2' && lacks "$found" '--fix at'
exits 1 --image ps2.bin cmos checksum
says '--fix ps2'
prints 31 --image ps2.bin cmos get --value disk_c
ok --image ps2.bin cmos checksum --fix at
says 'looks like that of an IBM PS/2'
contains "$(checksum_finding --image ps2.bin)" "looks like a PS/2's"
ok --image ps2.bin undo
ok --image ps2.bin cmos checksum --fix ps2
same "$err $(bytes ps2.bin 0x32 2) $(checksum_finding --image ps2.bin)" ' deb5 '

# Each row: bytes at 2Eh, 32h and 37h, other bytes, and the sum that is advised, or none.
while read -r sum crc century other advised; do
    at_image some.bin
    put some.bin 0x2e "$sum" && put some.bin 0x32 "$crc" && put some.bin 0x37 "$century"
    put some.bin "${other%=*}" "${other#*=}"
    ran="$sum $crc $century $other"
    found=$(checksum_finding --image some.bin)
    contains "$found" 'sum is stored as'
    same "$(echo "$found" | sed -n 's/.*--fix \([a-z0-9]*\).*/\1/p')" "$advised"
done <<END
0285 2080 00 0x60=00 at
0001 ff80 ff 0x60=00 at
1de2 ff80 ff 0x60=00 at
1de3 ff80 ff 0x60=00
0000 1980 00 0x60=00 at
0000 2080 20 0x60=00
0000 0000 00 0x60=00
ffff ffff 00 0x60=00
0104 e33a 19 0x60=00 ps2
0000 b51b ff 0x60=00 ps2
ffff b51b 00 0x60=00 ps2
ff00 b51b 00 0x60=00
0000 b51b 19 0x15=0000
0000 b51b 19 0x10=77
0000 b51b 19 0x7c=550055 at
END
contains "$(checksum_finding --image some.bin --layout ps2)" '--fix ps2'

# A blank chip gives no hint of its board, so the advice is conditional.
chip ds12887
ok cmos set floppy_a=1.44M
says 'If this is an IBM AT or compatible'

# Three sums, each stored in the range of the next, named in every order.
a=0x40-0x4f@0x50 b=0x48-0x57@0x58 c=0x50-0x5f@0x60
at_image nested.bin
put nested.bin 0x40 "$(noise 3 32 | xxd -p -c 32)"
reseal() { seal "$1" 0x40 0x4f 0x50 && seal "$1" 0x48 0x57 0x58 && seal "$1" 0x50 0x5f 0x60; }
reseal nested.bin
cp nested.bin wanted.bin && put wanted.bin 0x40 ffff && reseal wanted.bin
for order in "$a $b $c" "$a $c $b" "$b $a $c" "$b $c $a" "$c $a $b" "$c $b $a $c"; do
    cp nested.bin some.bin
    # shellcheck disable=SC2046,SC2086 # lists of words
    ok --image some.bin nvram write 0x40 0xff 0xff $(printf ' --checksum %s' $order)
    holds cmp some.bin wanted.bin
done

# A wrong sum is a fault wherever it stands in the list, and mending it keeps the others valid.
put some.bin 0x58 0000 && seal some.bin 0x50 0x5f 0x60
exits 1 --image some.bin check --checksum $a --checksum $b --checksum $c
shows "--fix $b --image some.bin --checksum $a --checksum $b --checksum $c'"
ok --image some.bin cmos checksum --fix $b --checksum $a --checksum $c
holds cmp some.bin wanted.bin
refuses 2 'stored in the same byte' nvram write 0x40 1 --checksum $a --checksum 0x40-0x41@0x51
refuses 2 'stored in the same byte' nvram write 0x40 1 --checksum ami --checksum ami-short
eight=$(seq 112 2 126 | xargs printf ' --checksum 0x40-0x41@%s')
# shellcheck disable=SC2086 # a list of options
{
    ok cmos checksum --fix 0x40-0x41@0x42 $eight --layout "$data/small.layout"
    refuses 2 'at most 8 times' nvram write 0x40 1 $eight --checksum at
}

# There is a warning about the password if its place is known and one is set.
while read -r file place options; do
    for command in 'cmos show' dump 'dump --format hex'; do
        # shellcheck disable=SC2086 # lists of words
        {
            ok --image "$data/field/$file-password.bin" $command $options
            says "includes bytes $place, where the BIOS keeps its password"
            ok --image "$data/field/$file.bin" $command $options
            lacks "$err" password
        }
    done
done <<END
ami-cs4031 38-3d
ami-cs4031 38-3d --layout at
award-vli486sv2g 1c-1d --layout award
END
ok --image "$data/field/ami-cs4031-password.bin" cmos show --json
json .warnings '[]'
for place in 0x38 0x3f; do
    ps2_image some.bin
    put some.bin $place 1e
    ok --image some.bin cmos show
    says 'bytes 38-3f'
done

# A PS/2 may have RAM that a backup lacks.
ok --image some.bin backup ps2.backup
says 'second RAM'
ok --image some.bin cmos show
lacks "$out" 'whole RAM'
ok --image nested.bin backup at.backup
same "$err" ''

# Release 1.1.0 saved a board's register at port 73h as an upper bank of 128 equal bytes.
{ cat nested.bin && head -c 128 /dev/zero | tr '\0' Z; } >register.bin
ok --image register.bin backup register.backup
for upper in register absent; do
    chip ds12887 --upper-bank $upper
    ok restore register.backup -y
    says 'holds nothing of value'
    ok diff register.backup
done
put register.bin 0xff 00
refuses 4 'the sizes differ' restore register.bin -y

# status and cmos show say what each fact rests on.
sources() { json '.board | [.layout, .layout_source, .century_at, .century_source, (.checksums[] | .scheme, .source)] | join(" ")' "$1"; }
at_image at.bin
ok --image at.bin status
shows 'century:    kept at 32 for the BIOS'
shows 'board:      IBM AT (fitted: layout, century, checksum at)'
ok --image at.bin status --json
json .century_at 32
sources 'at fitted 32 fitted at fitted'
ok --image at.bin status --century none
shows 'century:    not kept'
ok --image at.bin cmos show --layout award --century 0x7f --checksum award --json
sources 'award given 7f given award given at fitted'
ok --image at.bin cmos show --chip ds12c887
shows '# Sources: read: century; fitted: layout, checksum at'
ok --image "$data/field/ps2-bad-crc.bin" status --json
sources 'ps2 hinted 37 hinted ps2 hinted'
json .century_at null
chip ds12887
ok status
shows 'board:      IBM AT (assumed: layout)'
finish
