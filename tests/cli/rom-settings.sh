# shellcheck shell=sh
# Settings and checksums by a BIOS's ROM. tests/rom/ says what the ROMs hold.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"

for family in award4 colour winbios ami6; do setup_rom $family $family; done
on() { ok --image ram.bin --rom $rom "$@"; }
value() { prints "$2" --image ram.bin --rom $rom cmos get --value "$1"; }
# denied WORDS ARG...: exits 2, says so, and leaves the image alone.
denied() {
    words=$1
    shift
    cp ram.bin was.bin
    exits 2 --image ram.bin --rom $rom "$@"
    says "$words"
    holds cmp ram.bin was.bin
}
# changes_to [ADDRESS HEX]...: the image is the starting one with just these bytes, and the sums.
changes_to() {
    cp start.bin wanted.bin
    while [ $# -gt 0 ]; do put wanted.bin "$1" "$2" && shift 2; done
    case $rom in award*) seal_award wanted.bin ;; colour) seal_ami wanted.bin 0x34 ;; *) seal_ami wanted.bin 0x37 ;; esac
    same "$(bytes ram.bin 0 128)" "$(bytes wanted.bin 0 128)"
    cp start.bin ram.bin
}

rom=award4
at_image start.bin
put start.bin 0x41 0106000120050a
seal_award start.bin
cp start.bin ram.bin

# The names, grouped as the setup's pages.
on cmos show
says 'using the ROM of Award 4.5x, 03/14/97'
shows '# BIOS: Award 4.5x, 03/14/97'
shows '# BIOS FEATURES SETUP
boot_up_numlock_status = On
ide_hdd_block_mode = Disabled
halt_on = All Errors

# CHIPSET FEATURES SETUP
wait_states = 2 WS
wait_states_2 = 1 WS
onboard_serial_port = Auto
cpu_warning_temperature = 50°C
alarm_day = 5
agp_driving_value = 0xa
'
shows 'base_memory_2 = LARGE' && shows 'floppy_a = 1.44M' && shows 'num_lock = on'
lacks "$out" factory_test && lacks "$out" quick_post && lacks "$err" warning
on cmos show --all
shows 'factory_test = Disabled  # hidden' && lacks "$out" virus && lacks "$out" scratch
on cmos show --json
json '.settings[] | select(.name == "onboard_serial_port") | [.label, .address, .mask, .choices, .default, .page]' \
    '["Onboard Serial Port",67,448,["Disabled","3F8","2F8","3E8","Auto"],"Auto","CHIPSET FEATURES SETUP"]'
json '.settings[] | select(.name == "halt_on").choices' '["All Errors","No Errors","All,But Keyboard"]'
json '[.rom.family, .rom.date, .rom.source, .rom.fits]' '["Award 4.5x","03/14/97","file",true]'
for typed in 'Boot Up NumLock Status' 'boot up numlock status' BOOT_UP_NUMLOCK_STATUS; do value "$typed" On; done
denied 'add --all' cmos get factory_test
denied 'unknown setting' cmos get virus_warning --all
on cmos get factory_test --all

# Each row: what is set, and the bytes that change.
while IFS='|' read -r setting result; do
    on cmos set "$setting"
    lacks "$err" warning
    # shellcheck disable=SC2086 # addresses and bytes
    changes_to $result
done <<END
Boot Up NumLock Status=off|0x41 00
num_lock=off|0x41 00
ide_block_mode=on|0x41 09
ide_hdd_block_mode=enabled|0x41 09
wait_states=3 WS|0x42 07
wait_states_2=0ws|0x42 02
onboard_serial_port=3E8|0x43 c000
halt_on=All,But Keyboard|0x3e 03
alarm_day=1|0x46 01
alarm_day=31|0x46 1f
agp_driving_value=0xda|0x47 da
drive_a=720K|0x10 32
END
on cmos set --layout award ide_block_mode=on
shows 'ide_hdd_block_mode: Disabled -> Enabled' && says 'rom-5c checksum is kept valid'
exits 1 diff start.bin ram.bin --rom $rom
shows 'ide_hdd_block_mode: Disabled -> Enabled' && shows '(rom-5c checksum)'
changes_to 0x41 09
on nvram write 0x5b 7 && lacks "$err" warning
changes_to 0x5b 07
on nvram write 0x70 7 && lacks "$err" warning
changes_to 0x70 07

# What the setup does not offer takes --force. What the ROM does not have is refused even then.
while IFS='|' read -r setting words result; do
    denied "$words" cmos set "$setting"
    on cmos set "$setting" --force
    # shellcheck disable=SC2086
    changes_to $result
done <<END
halt_on=Invalid|does not offer|0x3e 02
wait_states=0|does not offer|0x42 04
alarm_day=0|from 1 to 31|0x46 00
factory_test=Enabled|setup hides|0x41 81
END
denied 'from 1 to 31' cmos set alarm_day=32 --force
denied 'no option that is known to be quick_post' cmos set quick_post=on --force
denied 'no option that is known to be virus_protection' cmos set virus_protection=on
denied 'unknown setting' cmos set virus_warning=Enabled --force --all
denied 'given twice' cmos set num_lock=off boot_up_numlock_status=On
on cmos set base_memory=512
says 'may not let you change'
changes_to 0x15 0002

# Disks are named as the setup shows them. It says Auto by the byte at 19h, although POST clears the
# nibble in 12h when it finds no disk; so None has to clear that byte. The century has one name.
on cmos set secondary_master=auto && changes_to 0x67 2f
on cmos set secondary_master=User && value secondary_master User && changes_to 0x67 2e
value secondary_master None
on cmos set primary_master=none && changes_to 0x12 00 0x19 00
put ram.bin 0x12 00 && seal_award ram.bin
value primary_master Auto && value disk_c none
on cmos set primary_master=none && changes_to 0x12 00 0x19 00
on cmos show
same "$(echo "$out" | grep -c '= \(32\|0x20\)$')" 1

# A ROM file may be another board's: its sum is wrong, or it does not know a value.
for spoilt in '0x5d 00 rom-5c' '0x42 04 wait_states'; do
    # shellcheck disable=SC2086 # an address, a byte and a name
    set -- $spoilt
    put ram.bin "$1" "$2"
    [ "$3" = rom-5c ] || seal_award ram.bin
    denied "another board's, as $3 does not suit" cmos set num_lock=off
    on cmos show --json && json .rom.fits false && says "another board's"
    on cmos set fpu=no --dry-run
    on nvram write 0x70 1 --dry-run && says 'a second checksum may cover'
    on cmos set num_lock=off --force
    same "$(bytes ram.bin 0x41 1)" 00
    cp start.bin ram.bin
done

# check, status and --fix use the ROM's sum, also under the name of a guess at it.
for name in rom rom-5c award; do
    put ram.bin 0x5c 0000
    exits 1 --image ram.bin --rom $rom check
    shows 'the rom-5c sum is stored as 0000' && shows 'Its range is from --rom' && shows '--fix rom-5c'
    exits 1 --image ram.bin --rom $rom cmos checksum
    shows 'from the ROM: Award 4.5x'
    on cmos checksum --fix $name
    changes_to
done
put ram.bin 0x2e 0000 && put ram.bin 0x5c 0000
on cmos checksum --fix at
same "$(bytes ram.bin 0x2e 2) $(bytes ram.bin 0x5c 2)" "$(bytes start.bin 0x2e 2) 0000"
put ram.bin 0x2e 0000
on cmos checksum --fix rom
changes_to
on status
shows 'valid: at, rom-5c' && shows 'read: layout, checksum at rom-5c' && shows 'bios:       Award 4.5x, 03/14/97'
exits 2 --image ram.bin cmos checksum --fix rom
says 'see --rom'

# A guessed sum that holds by chance is left alone beside a ROM that fits.
seal ram.bin 0x40 0x7c 0x7d
on nvram write 0x70 1 --json
json '[.changes[].address]' '[112]'
cp start.bin ram.bin

# A listing comes back whole, with the ROM or without it, and so does one made without the ROM.
rtctool --image start.bin --rom $rom cmos show --all >named.txt 2>/dev/null
rtctool --image start.bin cmos show --layout award >guessed.txt 2>/dev/null
new_module() { head -c 14 start.bin >ram.bin && head -c 114 /dev/zero >>ram.bin; }
for listing in named.txt guessed.txt; do
    new_module && on cmos set --file $listing && changes_to
    new_module && ok --image ram.bin cmos set --file $listing && changes_to
done
# An edit to either of two lines for the same bits wins, on a new module and on a used one.
for edit in 's/^num_lock = on/num_lock = off/' 's/^boot_up_numlock_status = On/boot_up_numlock_status = Off/'; do
    sed "$edit" named.txt >edited.txt
    new_module && on cmos set --file edited.txt && changes_to 0x41 00
    on cmos set num_lock=off wait_states=1ws && on cmos set --file edited.txt && changes_to 0x41 00
done
new_module && ok --image ram.bin cmos set --file edited.txt && says 'any edit to them is lost' && changes_to
sed 's/^num_lock = off/num_lock = on/' guessed.txt >edited.txt
on cmos set num_lock=off && on cmos set --file edited.txt && changes_to
sed '/^# Bytes 50/d' named.txt >cut.txt
new_module && denied 'rom-5c checksum does not hold' cmos set --file cut.txt
cp start.bin ram.bin

# A pair of chips.
xxd -p -c 2 $rom | cut -c 1-2 | xxd -r -p >even.bin
xxd -p -c 2 $rom | cut -c 3-4 | xxd -r -p >odd.bin
cp $rom a,b
for rom in even.bin,odd.bin a,b; do value halt_on 'All Errors'; done
rom=odd.bin,even.bin && denied 'EVEN,ODD, in that order' cmos show
rom=even.bin,award4 && denied 'differ in size' cmos show
exits 3 --image ram.bin --rom even.bin,missing cmos show

# AMI: a mask with a gap, two ranges, and a password that FF would make.
for rom in colour winbios ami6; do
    at_image start.bin
    put start.bin 0x34 01020380 && put start.bin 0x42 01 && put start.bin 0x5a 0709
    case $rom in colour) seal_ami start.bin 0x34 ;; *) seal_ami start.bin 0x37 ;; esac
    cp start.bin ram.bin
    on cmos set wait_states='2 WS' num_lock=on
    changes_to 0x41 0181
    on cmos set 'Boot Order=7'
    changes_to 0x46 07
    denied 'does not offer' cmos set typematic_rate=Reserved
    put ram.bin 0x3e 0000
    on cmos checksum --fix ami
    changes_to
    put ram.bin 0x38 ffffffffffff
    denied 'for a password' cmos checksum --fix rom
    cp start.bin ram.bin
done
denied 'unknown setting' cmos set disk_c_heads=4
rom=colour && seal_ami start.bin 0x34 && cp start.bin ram.bin
on cmos set disk_c=2 disk_d=user && changes_to 0x12 2f 0x1a 2f

# Where the names are packed away, the sum is still kept.
rom=winbios.f000
seal_ami start.bin 0x37 && cp start.bin ram.bin
on nvram write 0x50 1 && lacks "$err" warning && changes_to 0x50 01

# Without a ROM, the built-in places are those that most ROMs have.
ok --image ram.bin cmos set --layout ami-winbios key_repeat_per_s=20
same "$(bytes ram.bin 0x13 1)" 80
for layout in award ami-winbios; do
    exits 2 --image ram.bin cmos set --layout $layout ide_block_mode=on
    says '--rom FILE would tell'
done
ok --image ram.bin nvram write 0x3c 2
exits 2 --image ram.bin cmos set --layout award boot_order=C,A
says 'may use its bits differently'
ok --image ram.bin cmos checksum --fix ami --force
says "AMI's sum ends before 7f"

# Release 1.1.0 listed boot_order from one bit of four, so that line is passed over.
rtctool --image ram.bin cmos show --layout award 2>/dev/null | sed '/^# Sources/d; s/^# Bad value -> boot_order.*/boot_order = A,C/' >old.txt
new_module && ok --image ram.bin cmos set --file old.txt
same "$(bytes ram.bin 0x3c 1)" 02
finish
