# shellcheck shell=sh
# run.sh CHIP: rtctool's commands against MAME's DS17487 or DS1687. RTCTOOL names rtctool-witness.
# What is expected comes from the datasheets, from raw accesses, or from the file that MAME saves.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/witness/mame.sh
. "$tests/witness/mame.sh"

# The CRC is the 1-Wire one of the model byte and 01 02 03 04 05 06.
name=${1:-}
case $name in
ds17487) machine=hitpoker model=74 family=ds17485 ext_size=4096 crc=a7 other=ds1687 ;;
ds1687) machine=o2 model=71 family=ds1685 ext_size=128 crc=6e other=ds17487 ;;
*) echo 'Usage: run.sh ds17487|ds1687' >&2 && exit 2 ;;
esac

# 15:30:00 on Friday 2031-07-04, running in BCD and 24-hour mode, with every enable off.
known_state() {
    raw_write 0a 36 0b 02 00 00 02 30 04 15 06 06 07 04 08 07 09 31 48 20 49 01 4a 00 4b 00 0a 26
}

raw_serial() { in_bank1 raw_read 40 41 42 43 44 45 46 47 | tr ' ' :; }
raw_date() { echo "$(in_bank1 raw_read 48) $(raw_read 09 08 07 06 04 02 00)"; }

# MAME's blank chip has its oscillator off, as a new part has. The rest of the junk is put there.
check_init() {
    exits 5 time get
    says 'oscillator is off'
    raw_write 0b 7d 01 11 03 22 05 33 0e a5 4a 5a 7f c3
    in_bank1 raw_write 49 17 4a 0f 4b 5f
    ok init -y --time 2040-02-28T23:59:59Z
    same "$(raw_read 0a 0b 01 03 05) $(in_bank1 raw_read 4a 4b)" '26 02 00 00 00 80 80'
    same "$(raw_read 0e 4a 7f)" 'a5 5a c3'
    same "$(raw_date)" '20 40 02 28 03 23 59 59'
    mame_wait 600
    same "$(raw_date)" '20 40 02 29 04 00 00 00'

    # A running clock keeps its time: here 9:45:07 pm, in binary and 12-hour mode.
    raw_write 0b 04 00 07 02 2d 04 89 06 06 07 04 08 07 09 1f
    in_bank1 raw_write 48 14
    ok init -y
    same "$(raw_read 0b) $(raw_date)" '02 20 31 07 04 06 21 45 07'
}

check_probe() {
    known_state
    ok --chip generic probe -y --json
    json '[.chip, .size, .extended_ram, .serial] | join(" ")' "$family 128 $ext_size $(raw_serial)"
    same "$(raw_read 0a 0b 0e 4a 7f)" '26 02 a5 5a c3'
    exits 4 --chip "$other" serial
    says "that of a $family"
}

# MAME gives every model the same CRC byte, which fits neither of these two.
check_mames_own_serial() {
    exits 1 serial --json
    json '[.serial, .model, .crc_ok] | join(" ")' "$(raw_serial) $family/$name false"
    json '.serial[0:2]' "$model"
    same "$(raw_read 0a)" 26
}

check_century() {
    known_state
    ok time set 2085-03-09T08:07:06Z
    same "$(raw_date)" '20 85 03 09 06 08 07 06'
    in_bank1 raw_write 48 19
    prints 1985-03-09T08:07:06+00:00 time get
    in_bank1 raw_write 48 20
    prints 2085-03-09T08:07:06+00:00 time get

    # MAME carries into the century, in BCD and in binary.
    ok time set 1999-12-31T23:59:59Z
    same "$(raw_date)" '19 99 12 31 06 23 59 59'
    mame_wait 600
    same "$(raw_date)" '20 00 01 01 07 00 00 00'
    prints 2000-01-01T00:00:00+00:00 time get
    ok config set data=binary
    same "$(raw_read 0b) $(in_bank1 raw_read 48)" '06 14'
    ok time set 1999-12-31T23:59:59Z
    same "$(raw_date)" '13 63 0c 1f 06 17 3b 3b'
    mame_wait 600
    same "$(raw_date)" '14 00 01 01 07 00 00 00'
    prints 2000-01-01T00:00:00+00:00 time get
    same "$(raw_read 32 37 48)" '00 00 00'
}

# MAME keeps 49h, 4Ah and 4Bh but does not act on them, so raw writes raise the flags.
check_wake() {
    known_state
    in_bank1 raw_write 4a 02
    ok power wake 2031-07-19T21:43:56Z
    same "$(raw_read 0a 05 03 01) $(in_bank1 raw_read 49 4a 4b)" '26 21 43 56 19 80 82'
    ok power kickstart on
    same "$(in_bank1 raw_read 4b)" 83
    ok power wake off
    same "$(in_bank1 raw_read 4b)" 81

    # In binary and 12-hour mode. AF shows that MAME reads the time of day as it was meant.
    ok config set data=binary hours=12
    ok power wake 2031-07-19T21:43:56Z
    same "$(raw_read 05 03 01) $(in_bank1 raw_read 49 4b)" '89 2b 38 13 83'
    raw_write 04 89 02 2b 00 37
    same $((0x$(raw_read 0c) & 0x20)) 0
    mame_wait 600
    same $((0x$(raw_read 0c) & 0x20)) $((0x20))

    known_state
    raw_write 05 06 03 05 01 04
    in_bank1 raw_write 49 28 4a 02 4b 82
    ok power status --json
    json '[.cause, .pwr, .wake_flag, .kickstart_flag, .wake_enabled, .kickstart_enabled]' '["wake",true,true,false,true,false]'
    json .alarm.next 2031-07-28T06:05:04+00:00
    in_bank1 raw_write 4a 05 4b 81
    ok power status --json
    json '[.cause, .wake_flag, .kickstart_flag, .ram_clear_flag, .wake_enabled]' '["kickstart",false,true,true,false]'
    ok power clear
    same "$(in_bank1 raw_read 4a)" 80
    in_bank1 raw_write 4a 03
    ok power off -y
    same "$(raw_read 0a) $(in_bank1 raw_read 4a 4b)" '26 88 81'
    ok power on
    same "$(in_bank1 raw_read 4a)" 80
}

# stacked REGISTER DEPTH: the address that MAME latched so many accesses before the last read of
# that register, with bit 7 set for bank 1, as the SMI stack keeps it.
stacked() { echo $((0x80 | 0x$(tac bus.log | grep -m 1 -A "$2" "^R $1" | tail -n 1 | cut -c 3-4))); }

# With bank 0's RAM reading just like bank 1, only the SMI stack can show that the bank switches.
check_smi_proof() {
    known_state
    for register in 40 41 42 43 44 45 46 47 48 49 4a 4b 4c 4d; do
        raw_write $register "$(in_bank1 raw_read $register)"
    done
    raw_write 4e cc 4f cc # what the stack shows when bank 1 is read in order
    traced power status
    # 0Bh or 0Dh, with the bank bit, came back from the stack.
    within "$(accesses 'R 4e 8[bd]')" 1 8
}

check_counters() {
    known_state
    traced counters --json
    json '[.smi_address_2, .smi_address_3]' "[$(stacked 4e 2),$(stacked 4f 3)]"
    if [ "$name" = ds1687 ]; then
        json 'has("write_counter")' false
        return
    fi
    # The second run is after the counter has rolled over. Leaving bank 1 is one more write.
    for extra in 3 300; do
        count=$((0x$(in_bank1 raw_read 5e) + 1))
        for _ in $(seq $extra); do raw_write 20 00; done
        traced counters --json
        json .write_counter $(((count + extra + $(sed '/^R 5e/q' bus.log | grep -c ^W)) % 256))
    done
}

# check_addressing R|W: how the traced command went through the whole extended RAM.
check_addressing() {
    within "$(accesses "$1 53")" "$ext_size" $((3 * ext_size))
    if [ "$name" = ds17487 ]; then
        # BME is bit 5 of 4Ah. Only the chip can have moved the address.
        within "$(accesses 'W 4a [2367abef]')" 1 8
        within "$(accesses 'W 5[01]')" 2 16
    else
        same "$(accesses 'W (4a [2367abef]|51)')" 0
        within "$(accesses 'W 50')" "$ext_size" $((4 * ext_size))
    fi
    same "$(raw_read 0a) $(in_bank1 raw_read 4a 50)" '26 80 2b'
}

# Ends the run of MAME, to see what it saves.
check_ram_writes() {
    known_state
    in_bank1 raw_write 50 2b
    noise 1 "$ext_size" | tr '\0' '\1' >ext.bin # no byte is already right, so each is written
    traced nvram write --ext 0 --file ext.bin
    check_addressing W
    ok nvram write --ext $((ext_size - 2)) 0xde 0xad
    put ext.bin $((ext_size - 2)) dead
    exits 2 nvram write --ext "$ext_size" 1
    ok nvram test --ext -y
    noise 2 114 >ram.bin
    ok nvram write 0x0e --file ram.bin --no-checksum
    same "$(raw_read 0a) $(in_bank1 raw_read 48 49 4a 4b)" '26 20 01 80 00'
    mame_stop written.rtc
    holds cmp -i $((EXT)):0 written.rtc ext.bin
    holds cmp -i 14:0 -n 114 written.rtc ram.bin
}

# A chip for MAME to load, which rtctool has never written.
make_used_chip() {
    noise 3 $((EXT + ext_size)) >used.rtc
    put used.rtc 0 0000000000000000000026020000
    put used.rtc $BANK1 "$(printf %0128d 0)"
    put used.rtc $BANK1 "${model}010203040506$crc"
}

check_reads() {
    known_state
    ok serial --json
    json '[.serial, .crc_ok] | join(" ")' "$model:01:02:03:04:05:06:$crc true"
    in_bank1 raw_write 50 2b
    traced nvram read --ext --json
    json '.bytes | join(" ")' "$(od -An -v -tu1 -j $((EXT)) used.rtc | xargs)"
    check_addressing R
    ok nvram read --ext $((ext_size / 2 - 1)) 2 --json
    json '.bytes | join(" ")' "$(od -An -tu1 -j $((EXT + ext_size / 2 - 1)) -N 2 used.rtc | xargs)"
}

# in_backup AREA: its bytes, in hex.
in_backup() { sed -n "s/^$1 ....://p" backup | tr -d ' \n'; }

check_backup() {
    ok backup backup
    same "$(in_backup cmos | cut -c 29-)" "$(bytes used.rtc 14 114)"
    same "$(in_backup ext)" "$(bytes used.rtc $EXT "$ext_size")"
    same "$(in_backup bank1 | cut -c -24)" "$(raw_serial | tr -d :)20018000"
    mame_stop read.rtc
    holds cmp -i 14 -n 114 read.rtc used.rtc
    holds cmp -i $((EXT)) read.rtc used.rtc
}

# Onto a blank chip, whose clock and control registers must stay its own.
check_restore() {
    known_state
    raw_write 09 85
    in_bank1 raw_write 48 19 49 23 4b 81
    exits 1 diff backup
    ok restore backup -y
    says 'serial number'
    ok diff backup
    same "$(raw_read 09 0a 0b) $(in_bank1 raw_read 48 49 4a 4b)" '85 26 02 19 23 80 81'
    mame_stop restored.rtc
    holds cmp -i 14 -n 114 restored.rtc used.rtc
    holds cmp -i $((EXT)) restored.rtc used.rtc
}

blank_roms "$machine" # zeros keep either CPU away from the RTC
chip "$name"

mame_start
check_init
check_probe
check_mames_own_serial
check_century
check_wake
check_counters
check_smi_proof
check_ram_writes

make_used_chip
mame_start used.rtc
check_reads
check_backup

mame_start
check_restore

printf '%s: ' "$name"
finish
