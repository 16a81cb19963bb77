# shellcheck shell=sh
# cmos show >FILE, and then cmos set --file FILE.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

ram() { rtctool nvram read --format raw "$@" | xxd -p -c 128; }

# An AMI from 1992, with a disk of 1000/15/17 and noise for its chipset's settings.
at_image ami.bin
put ami.bin 0x1b e8030fffff08e70311
put ami.bin 0x32 19
put ami.bin 0x34 "$(noise 5 76 | xxd -p -c 76)"
put ami.bin 0x3e 0000
seal ami.bin 0x10 0x2d 0x2e
seal ami.bin 0x34 0x7f 0x3e
rtctool --image ami.bin cmos show >ami.txt

for new in '' --factory; do
    for form in $text_forms; do
        saved_as "$form" ami.txt >saved.txt
        chip ds12887 $new
        ok cmos set --file saved.txt
        lacks "$err" warning
        same "$(ram)" "$(bytes ami.bin 14 114)"
    done
done
refuses 0 '' cmos set --file ami.txt
same "$err" ''

# A setting that is edited, or given beside the file, wins over the bytes. The sums follow.
sed 's/^disk_c_heads = .*/disk_c_heads = 4/' ami.txt >edited.txt
cp ami.bin wanted.bin
put wanted.bin 0x1d 04ffff00
seal wanted.bin 0x10 0x2d 0x2e
chip ds12887 --factory
ok cmos set --file edited.txt
same "$(ram)" "$(bytes wanted.bin 14 114)"
grep -v ^disk_c_heads ami.txt >edited.txt
chip ds12887
ok cmos set --file edited.txt disk_c_heads=4
same "$(ram)" "$(bytes wanted.bin 14 114)"

# The century stays: the chip's own, ACPI's, and a BIOS's that suits the clock.
for way in ds12c887 'ds12887 --century 0x32' ds12887; do
    chip "${way%% *}"
    poke 32 20
    # shellcheck disable=SC2046 # an option and its value, or nothing
    ok cmos set --file ami.txt $(echo "$way" | cut -s -d ' ' -f 2-)
    says 'stays 20'
    same "$(peek 32 1d)" '20 0f'
    ok cmos checksum --checksum at
    refuses 0 'stays 20' cmos set --file ami.txt
done
ok cmos set --file ami.txt century=19
same "$(peek 32)" 19
chip ds12887
poke 50 20
ok cmos set --file ami.txt --century 0x50
same "$(peek 50)" 20
ok cmos checksum --checksum ami

# A 64-byte chip takes what fits.
chip mc146818
ok cmos set --file ami.txt
same "$(ram 0x0e 50)" "$(bytes ami.bin 14 50)"

# Valid settings of another BIOS get only the names that they share, each in its own place.
at_image award.bin
put award.bin 0x40 55
seal award.bin 0x40 0x7c 0x7d
chip ds12887 --from award.bin
ok cmos set --file ami.txt
says 'the listing has the ami layout, and this chip award' && says --force
same "$(peek 1b 26 27 28 2d 40)" '5c e8 03 0f 11 55'
ok cmos checksum --checksum award
ok cmos set --file ami.txt --force
same "$(ram 0x33)" "$(bytes ami.bin 0x33 77)"
same "$(ram 0x0e 36)" "$(bytes ami.bin 14 36)"

# A listing that has lost its first line still has its bytes.
rtctool --image ami.bin cmos show --layout at | sed 1d >headless.txt
chip ds12887
ok cmos set --file headless.txt
same "$(ram 0x33)" "$(bytes ami.bin 0x33 77)"
refuses 2 '--layout award has it' cmos set disk_c_heads=4 --layout at

# Damaged bytes never get a valid sum, and a sum that was wrong stays wrong.
chip ds12887
for damage in 's/^\(# Bytes 20:\) 08/\1 09/;at checksum' '/^# Bytes 70/d;ami checksum' \
    's/^\(# Bytes 20:\) 08/\1/;whole row' 's/^# Bytes 20:.*/& 00/;whole row' 's/^# Bytes 0e/# Bytes 0a/;whole row'; do
    sed "${damage%;*}" ami.txt >damaged.txt
    refuses 2 "${damage#*;}" cmos set --file damaged.txt
done
put wanted.bin 0x2e 0001
rtctool --image wanted.bin cmos show >wrong.txt
ok cmos set --file wrong.txt
says 'checksum is invalid'
same "$(peek 2e 2f)" '00 01'

# Release 1.0.0's listings name their layout too, but have no bytes, and so bring no sum.
chip ds12887
printf '%s\n' "# Layout: IBM PS/2, from CMOS.LST in Ralf Brown's Interrupt List" '# Checksums that hold: ps2' \
    'diag_wrong_adapters = no' 'disk_c = 30' 'extended_memory_found_kib = 40704' 'century = 0x19' >old.txt
ok cmos set --file old.txt
says '--fix ps2'
same "$(peek 11 30 31 32 33 35 36 37)" '1e 00 00 00 00 00 00 19'

# A listing without its comments still shows its layout, by its names.
for layout in at ps2 ami ami-winbios award; do
    rtctool --image ami.bin cmos show --layout $layout 2>/dev/null | grep -v '^#' | grep -v '^century' >bare.txt
    chip ds12887
    ok cmos set --file bare.txt
    rtctool cmos show --layout $layout 2>/dev/null | grep -vE '^#|^century' >back.txt
    same "$(grep -vxFf back.txt bare.txt)" ''
done
# A few names are not enough to show the layout, even if only one layout has them.
echo 'weitek = yes' >few.txt
refuses 2 '--layout ami has it' cmos set --file few.txt

# A choice may end in the mark that starts a comment.
printf '%s\n' entries '512 2 e 1 slot' enumerations '1 0 INTA' '1 1 INTA#' '1 2 INTB#' >marks.layout
for line in 'INTA#  # hidden=01' 'INTB#;=02' 'INTA # plain=00' 'INTA#=01'; do
    echo "slot = ${line%=*}" >marks.txt
    ok cmos set --layout marks.layout --file marks.txt
    same "$(peek 40)" "${line#*=}"
done
finish
