# shellcheck shell=sh
# Bank 1: proving it, leaving it, the serial number, the counters and probe.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

chip ds1687 --serial 010203040506
ok serial
same "$(echo "$out" | head -n 1)" 71:01:02:03:04:05:06:6e
ok serial --json --chip DALLAS
json '[.serial, .model, .crc_ok]' '["71:01:02:03:04:05:06:6e","ds1685/ds1687",true]'
refuses 4 'that of a ds1685' serial --chip ds17885
ok fake fault stuck bank1:0x40 0xff 0x47
exits 1 serial --json
json '[.model, .crc_ok, .error.code]' '["ds1685/ds1687",false,1]'
ok power status
ok fake fault stuck bank1:0x40 0xff 0
refuses 4 'no bank 1' serial

# On generic, bit 4 of A is never set; and no reading command changes anything.
readers='status|check|time get|alarm get|dump|nvram read|config get|reg read B|cmos show|backup -'
writers='time set now|alarm set +1h|alarm off|nvram write 0x4a 8|config set data=binary sqw=2|init -y|time systohc'
extended='serial|power|power off -y|power wake +1h|nvram read --ext|counters|reg read 4A|config set prs=on|wait wake'
each() { echo "$1" | tr '|' '\n' >commands; }
chip ds17885
each "$readers|$writers"
while read -r command; do
    # shellcheck disable=SC2086 # a command's words
    ok --chip generic --trace $command
    same "$(echo "$err" | grep '^W 0a [13579bdf]')" ''
done <commands
each "$extended"
while read -r command; do
    # shellcheck disable=SC2086
    refuses 4 --chip --chip generic --trace $command
    says probe
    lacks "$err" 'W '
done <commands
for name in $plain_chips $banked_chips; do
    sampled 4 || continue
    chip "$name"
    ok fake advance 1s
    each "$readers"
    while read -r command; do
        # shellcheck disable=SC2086
        refuses 0 '' $command
    done <commands
    same "$(peek 0c)" 50
done

# A plain chip whose RAM looks just like bank 1 is not taken for one, and is not written.
for name in ds12887 mc146818; do
    chip $name
    [ $name = mc146818 ] || poke 40 71 41 01 42 02 43 03 44 04 45 05 46 06 47 6e 48 20 4a 80 4e 8b
    each "$extended|time set now|time get|status"
    while read -r command; do
        # shellcheck disable=SC2086
        refuses 4 'not a ds1687' --chip ds1687 $command
    done <commands
done
# A real bank 1 is found even when the RAM holds the same bytes.
chip ds1687 --serial 010203040506
poke 40 71 41 01 42 02 43 03 44 04 45 05 46 06 47 6e 48 20 49 01 4a 80 4b 80 4e cc 4f cc
ok serial
# INCR is read from bank 1, not from the RAM at 4Ah.
poke 4a 40
ok power clear
ok power kickstart on
ok fake fault stuck bank1:0x4a 0x40 0x40
refuses 6 'INCR never falls' power off -y

# Bank 1 left selected.
chip ds17885
poke 60 5a 0a 36
ok nvram read 0x60 1 --json
json .bytes '[90]'
same "$(peek 0a)" 36
refuses 6 bank=0 --chip generic nvram write 0x4a 8
ok --chip generic dump
says 'left out'
ok --chip generic time get
ok --chip generic config set bank=0
same "$(peek 0a)" 26

# counters
chip ds1689 --serial 010203040506
ok counters set vcc-seconds=0xfffffffe vbat_seconds=1d power-cycles=65535
same "$(peek1 54 57 58 59 5a 5c 5d)" 'fe ff 80 51 01 ff ff'
ok fake advance 5s
ok counters --json
json '[.vcc_seconds, .vbat_seconds, .power_cycles, .customer_serial[3:20]]' '[3,86405,65535,"01:02:03:04:05:06"]'
refuses 2 'too large' counters set vcc-seconds=1 power-cycles=65536
refuses 2 'choose from' counters set miles=1
chip ds17885
poke 20 01 21 02 22 03
ok counters --json
json '[.write_counter, .smi_address_2 >= 128]' '[4,true]'
refuses 4 lacks counters set power-cycles=0

# probe
while read -r name upper wanted; do
    noise 3 128 >random
    chip "$name" --upper-bank "$upper" --from random --time 2031-07-04T15:30:00.2Z
    before=$(rtctool nvram read --format raw | cksum)
    ok --chip generic probe -y --json
    says 'stops a DS12887'
    json '[.chip, .size, .upper_bank, .extended_ram] | join(" ")' "$wanted"
    same "$(rtctool nvram read --format raw | cksum)" "$before"
    holds test "$(rtctool reg read A.DV)" = 2
done <<END
mc146818 absent mc146818 64 absent 0
mc146818 alias mc146818 64 alias 0
ds12887 absent generic 128 absent 0
generic present generic 128 present 0
generic alias generic 128 alias 0
ds1687 absent ds1685 128 absent 128
ds1693 absent ds1688 128 absent 0
ds17287 present ds17285 128 present 2048
ds17485 alias ds17485 128 alias 4096
ds17885 absent ds17885 128 absent 8192
END
chip generic --upper-bank present
ok nvram fill 0xff 0x80 -y
ok probe -y --json
json .upper_bank present
same "$(peek ff)" ff
refuses 2 'stops a DS12887' probe
refuses 0 '' probe -n --trace
lacks "$err" 'W '

# With DV0 found set, a Dallas part under a plain name is detected, and a real plain chip still works.
chip ds1687
poke 0a 36
refuses 4 'show the bank 1' --chip ds12887 nvram write 0x4a 0x08
chip ds12887
poke 0a 76
ok nvram write 0x4a 0x08
same "$(peek 4a)" 08
chip mc146818
poke 0a 16
ok probe -y --json
json .size 64

# A glitch in a burst leaves burst mode off, and the latches as they were.
chip ds17885
ok fake fault glitch 300
exits 3 nvram read --ext
same "$(peek1 4a 50 51)" '80 00 00'
ok --chip dallas nvram write --ext 5 0x55
ok --chip dallas undo
ok nvram read --ext 5 1 --json
json .bytes '[0]'
finish
