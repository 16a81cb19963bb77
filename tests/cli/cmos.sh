# shellcheck shell=sh
# cmos show, get, set and checksum.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/nvramtool.sh
. "$tests/nvramtool.sh"

at_image at.bin
chip ds12887 --from at.bin
poke 0e 84 0f 0a
ok cmos show
for line in 'floppy_a = 1.44M' 'floppy_b = 1.2M' 'disk_c = 47' 'disk_d = none' 'floppy_count = 2' 'fpu = yes' \
    'video = EGA/VGA' 'base_memory_kib = 630' 'extended_memory_kib = 3072' 'extended_memory_found_kib = 3072' \
    'century = 0x20' 'diag_power_lost = yes' 'diag_time_invalid = yes' 'diag_bad_checksum = no' \
    'shutdown_code = jump via 40:67' 'hold: at' 'IBM AT' 'Ralf Brown'; do
    shows "$line"
done
echo "$out" >shown
prints 'floppy_a = 1.44M' cmos get floppy_a
prints 1.44M cmos get --value floppy_a
refuses 0 '' cmos set --file shown

ok cmos set floppy_b=none
same "$(peek 10 14 2e 2f)" '40 03 02 42'
ok cmos set floppy_a=NONE disk_c=2 disk_d=200 video=mono base_memory_kib=0x280
same "$(peek 10 12 14 15 16 1a)" '00 2f 32 80 02 c8'
ok cmos set floppy_a=1.44m
same "$(peek 10 14)" '40 33'
ok cmos checksum
refuses 2 'none, 360K, 1.2M, 720K, 1.44M, 2.88M' cmos set fpu=no floppy_a=8inch
refuses 2 "'floppy_a'" cmos set flopy_a=none
refuses 2 '0 to 65535' cmos set base_memory_kib=65536
refuses 2 '16 to 255' cmos set disk_c=15
refuses 2 twice cmos set fpu=no fpu=yes
refuses 2 NAME=VALUE cmos set
refuses 2 'choose from at' cmos show --layout phoenix
ok cmos set --layout ami disk_c_cylinders=1024 disk_c_sectors=63 boot_order=A,C
same "$(peek 1b 1c 23 2d)" '00 04 3f 20'
ok cmos set --layout award disk_c_heads=16 boot_order=C,A
same "$(peek 28 3c)" '10 01'

# A wrong sum is shown, and repaired only when asked.
head -c 128 /dev/zero >wrong.bin
put wrong.bin 0x10 ffffff3f
put wrong.bin 0x2e 003f
exits 1 --image wrong.bin cmos checksum
shows '003f    033c      invalid'
ok --image wrong.bin cmos set fpu=yes
says 'look like junk' && lacks "$err" --fix
same "$(bytes wrong.bin 0x2e 2)" 003f
ok --image wrong.bin cmos checksum --fix at
same "$(bytes wrong.bin 0x2e 2)" 033e
head -c 128 /dev/zero >zeros.bin
exits 1 --image zeros.bin cmos checksum --json
json '[.ram, ([.checksums[].state] | unique)]' '["blank",["blank"]]'
tr '\0' '\377' <zeros.bin >ones.bin
exits 1 --image ones.bin cmos checksum --json
json '[.ram, ([.checksums[].state] | unique)]' '["cleared",["invalid"]]'

# Each scheme is found, suggests its family, and survives a write in its range.
valid() { json '[.checksums[] | select(.state == "valid" and .scheme != "amstrad").scheme] | join(" ")' "$1"; }
while read -r scheme first last at family; do
    noise 7 128 >sum.bin
    seal sum.bin 0x10 0x2d 0x2e
    seal sum.bin "$first" "$last" "$at"
    ok --image sum.bin nvram write "$last" 0x5a
    ok --image sum.bin cmos show --json
    valid "$(echo "at $scheme" | sed 's/at at/at/')"
    json .family "$family"
done <<END
at 0x10 0x2d 0x2e IBM AT or compatible
ami-short 0x34 0x3d 0x3e AMI
award 0x40 0x7c 0x7d Award
award-asus 0x48 0x79 0x7a Award on ASUS
award-sis 0x41 0x7b 0x7c Award on SiS 496
intel 0x40 0x7d 0x7e Intel or Packard Bell
END
for pair in ami:0x34 ami-37:0x37; do
    noise 7 128 >sum.bin
    put sum.bin 0x3e 0000
    seal sum.bin "${pair#*:}" 0x7f 0x3e
    ok --image sum.bin cmos checksum --json
    valid "${pair%:*}"
done

# The PS/2's CRC, here of 33 zeros and a 1, by Python's binascii.crc_hqx.
cp zeros.bin ps2.bin
put ps2.bin 0x31 01b999
ok --image ps2.bin cmos set floppy_a=1.44M disk_c=30 century=0x19
same "$(bytes ps2.bin 0x10 3) $(bytes ps2.bin 0x37 1)" '401e00 19'
ok --image ps2.bin cmos show --json
valid ps2
json .layout ps2
put ps2.bin 0x35 8005
prints 1408 --image ps2.bin cmos get --value extended_memory_found_kib

# Amstrad's sum, and a range given by hand, are maintained only when named.
cp zeros.bin amstrad.bin
put amstrad.bin 0x14 a901
ok --image amstrad.bin cmos checksum
ok --image amstrad.bin nvram write 0x20 2 --checksum amstrad
same "$(bytes amstrad.bin 0x14 1)" a7
ok --image amstrad.bin nvram write 0x20 3
says 'breaks the amstrad checksum'
same "$(bytes amstrad.bin 0x14 1)" a7
ok --image amstrad.bin cmos checksum --fix 0x14-0x20@0x60
ok --image amstrad.bin nvram write 0x20 4 --checksum 0x14-0x20@0x60
same "$(bytes amstrad.bin 0x60 2)" 00ac
exits 2 --image amstrad.bin cmos checksum --fix 0x14-0x20@0x1f
exits 2 --image amstrad.bin cmos checksum --fix nonesuch

# A sum over two ranges, the second of which may be in the upper bank.
head -c 256 /dev/zero >two.bin
put two.bin 0x34 10
put two.bin 0x3e 0030
put two.bin 0x6f 2077
two=0x34-0x3d,0x40-0x6f@0x3e
ok --image two.bin nvram write 0x50 1 --checksum $two
same "$(bytes two.bin 0x3e 2)" 0031
ok --image two.bin nvram write 0x50 2 --no-checksum --checksum $two
says "--fix $two"
put two.bin 0x90 05
ok --image two.bin cmos checksum --fix 34h-3dh+90h-9fh@3eh
same "$(bytes two.bin 0x3e 2)" 0015
for bad in 0x34-0x3d,@0x3e 0x34-0x3d,0x3f-0x7f@0x3e 0x40-0x7f,0x34-0x3d@0x3e 0x34-0x3d,0x40-0x50,0x60-0x70@0x3e; do
    exits 2 --image two.bin cmos checksum --fix $bad
    says 'bad range'
done

# A vendor's sum that holds by chance, with no AT sum beside it, is named and never written.
chip ds17887
ok nvram write 0x40 1
ok nvram write 0x7e 1
ok nvram write 0x50 --text x
says 'breaks the award checksum'
same "$(peek 7d 7e)" '00 01'

# A fix never overwrites what the BIOS of a valid scheme uses, unless forced; then it holds.
cp at.bin ami.bin
put ami.bin 0x34 "$(noise 5 76 | xxd -p -c 76)"
put ami.bin 0x3e 0000
seal ami.bin 0x34 0x7f 0x3e
for scheme in amstrad ps2 award intel ami-short 0x50-0x60@0x20; do
    cp ami.bin forced.bin
    exits 2 --image forced.bin cmos checksum --fix $scheme
    says --force
    holds cmp forced.bin ami.bin
    ok --image forced.bin cmos checksum --fix $scheme --force
    ok --image forced.bin cmos checksum --checksum $scheme
done
for image in ps2.bin amstrad.bin; do
    put amstrad.bin 0x14 a5
    exits 2 --image $image cmos checksum --fix at
done
ok --image ami.bin cmos checksum
lacks "$out" invalid && shows 'not used'
put ami.bin 0x2f 00
ok --image ami.bin cmos checksum
same "$(echo "$out" | awk '/invalid/ { print $1 }')" at
ok --image ami.bin cmos checksum --fix at

# --fix is not advised for bytes that look shifted.
{ tail -c +15 at.bin && head -c 14 at.bin; } >shifted.bin
chip ds12887 --from at.bin
tail -c 114 shifted.bin >shifted-ram.bin
ok nvram write 0x0e --file shifted-ram.bin
says 'look' && lacks "$err" --fix
{ head -c 16 /dev/zero && head -c 112 at.bin; } >shifted.bin
exits 1 --image shifted.bin cmos checksum
says 'look shifted' && lacks "$err" --fix

# coreboot layouts.
cp "$data/board.layout" .
head -c 256 /dev/zero >board.bin
printf 'boot_option=Normal\n# a comment\nbacklight = Keyboard only\ndebug_level=Spew\nvolume=3\nno_such_list=1
ramtop=0x0102030405060708090a\nboot_devices=a\\x1bb\nupper_word=0xbeef\n' >settings
ok --image board.bin cmos set --layout board.layout --file settings
same "$(bytes board.bin 48 22) $(bytes board.bin 123 2) $(bytes board.bin 130 2)" '01400005030000000a090807060504030201611b6200 015d efbe'
wanted='boot_option = Normal
reboot_counter = 0x0
debug_level = Spew
backlight = Keyboard only
# Bad value -> no_such_list = 0x1
volume = 0x3
ramtop = 0x102030405060708090a
boot_devices = a\x1bb
upper_word = 0xbeef'
for form in $text_forms; do
    saved_as "$form" board.layout >saved.layout
    saved_as "$form" settings >saved.settings
    head -c 256 /dev/zero >again.bin
    ok --image again.bin cmos set --layout saved.layout --file saved.settings
    prints "$wanted" --image again.bin cmos show --layout saved.layout
done
ok --image board.bin cmos get boot_devices --layout board.layout --json
json '.value | explode' '[97,27,98]'
exits 2 --image board.bin cmos set --layout board.layout 'backlight=Too wide'
says 'Both, Keyboard only, None'
exits 2 --image board.bin cmos set --layout board.layout boot_devices=thirteen_long
exits 4 --image at.bin cmos set --layout board.layout upper_word=1

# The century lies in coreboot's range.
chip generic --from board.bin --time 2031-07-04T15:30Z
ok time set 2070-01-01T00:00Z --century 0x32 --layout board.layout
same "$(peek 32 7b 7c)" '20 01 7d'
ok nvram write 0x34 9
says coreboot

for bad in 'entries\n384 1 x 0 a' 'entries\n384 1 h 0' 'entries\n384 8 h 0 a\n388 1 h 0 b' 'entries\n2040 9 h 0 a' \
    'checksums\nchecksum 393 415 984' 'enumerations\n1 one One' '\nhello'; do
    printf '%b\n' "$bad" >bad.layout
    refuses 2 'bad.layout: line' cmos show --layout bad.layout
done

if have_nvramtool; then
    grep -v 'nothing\|upper_word' board.layout >plain.layout
    agrees_on plain.layout $(seq 20)
fi

at_image edit.bin
ok --image edit.bin cmos set century=19
same "$(bytes edit.bin 0x32 1)" 19
rtctool --image edit.bin cmos show | sed 's/^floppy_b = .*/floppy_b = none/' >edited.txt
ok --image edit.bin cmos set --file edited.txt
says 'do not fit 1 drive'
put edit.bin 0x2f 00
ok --image edit.bin cmos show
shows 'layout is a guess'

# A reset leaves no sum and no password, spares the clock, and can be undone.
put ami.bin 0x32 20
for name in ds12887 ds12c887; do
    chip $name --from ami.bin --time 2031-07-04T15:30Z
    refuses 2 'not confirmed' cmos reset
    refuses 0 'dry run' cmos reset --dry-run
    kept=$(contents)
    ok cmos reset --yes
    says 'next boot' && lacks "$err" warning
    same "$(peek 0e 10 2e 2f 32 38 3d 3e 7f 09)" 'ff ff ff ff 20 ff ff ff ff 31'
    exits 1 cmos checksum
    ok undo
    same "$(contents)" "$kept"
done
finish
