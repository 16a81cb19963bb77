# shellcheck shell=sh
# config, status and check.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

chip ds17885 --time 2079-11-28T23:45:56Z
poke 01 12 03 ff 05 00 0a 36 49 30 0a 26
ok config set data=binary hours=12
says Linux
same "$(peek 00 02 04 07 08 09 01 03 05 0b) $(peek1 48 49)" '38 2d 8b 1c 0b 4f 0c ff 0c 04 14 1e'
ok config set DATA=BCD
same "$(peek 04 05 0b) $(peek1 48 49)" '91 12 00 20 30'
ok config set hours=24
same "$(peek 04 05)" '23 00'
prints 2079-11-28T23:45:56+00:00 time get
chip ds12c887
ok config set data=binary
same "$(peek 32)" 20
# A change that keeps the data mode, whichever it is, leaves a century in RAM alone.
for mode in '02 20' '06 14'; do
    chip ds12887
    poke 0b "${mode% *}" 32 "${mode#* }"
    ok config set hours=12 --century 0x32
    same "$(peek 32)" "${mode#* }"
done
ok fake create live --chip ds1687
ok --fake live config set data=binary
ok --fake live time compare --json
within "$(printf '%s' "$out" | jq .offset_s)" -0.4 0.4

# Each value, the bits that the datasheet gives it (A, B, 4B), and how it reads back.
while read -r setting a b xb shown; do
    chip ds17885
    ok config set "$setting"
    same "$(peek 0a 0b) $(peek1 4b)" "$a $b $xb"
    poke 0a "$a"
    prints "$shown" config get "${setting%=*}"
done <<END
dse=on 26 03 80 on
oscillator=off 06 02 80 off
oscillator=held 66 02 80 held
rate=off 20 02 80 off
rate=2 2f 02 80 2
rate=256Hz 28 02 80 256
rate=122us 23 02 80 8192
rate=500ms 2f 02 80 2
sqw=4096 24 0a 80 4096
sqw=on 26 0a 80 1024
sqw=32kHz 26 02 c0 32768
crystal=12.5pF 26 02 a0 12.5
aux-battery=no 26 02 00 off
ram-clear=on 26 02 90 on
prs=1 26 02 88 on
pie=on 26 42 80 on
alarm-irq=on 26 22 80 on
update-irq=on 26 12 80 on
wake-irq=on 26 02 82 on
kickstart-irq=on 26 02 81 on
ram-clear-irq=on 26 02 84 on
END
rs=15
for hz in 2 4 8 16 32 64 128 256 512 1024 2048 4096 8192; do
    ok config set sqw=$hz
    prints $rs reg read A.RS
    rs=$((rs - 1))
done
poke 0a 21
ok config --json
json '[.rate, .sqw, .bank]' '["256","256","0"]'

# The DS1688 and DS1689 give 32 kHz only while SQWE is 1.
chip ds1689
ok config set sqw=32768
same "$(peek 0b) $(peek1 4b)" '0a c0'
ok fake pins --json
json .sqw_hz 32768
poke 0b 02
ok fake pins --json
json .sqw_hz 0
prints off config get sqw

# Stale flags are cleared first.
chip ds17885
poke 01 ff 03 ff 05 ff 0a 3f 4a 07 0a 2f
ok fake advance 1s
ok config set pie=on aie=on uie=on wie=on kse=on rie=on
ok fake pins --json
json .irq false

chip ds17887
refuses 4 module config set dse=on crystal=12.5
refuses 2 'bcd, binary' config set dse=on data=octal
refuses 2 "'hours'" config set dse=on huors=12
refuses 2 contradicts config set rate=2 sqw=4
refuses 2 NAME=VALUE config set dse
refuses 0 'dry run' config set data=binary -n
shows '(hours): 15 -> 0f'
chip ds12887
refuses 4 lacks config set dse=on prs=on
refuses 4 lacks config set sqw=32768
ok config set sqw=off
ok config
lacks "$out" crystal

# finds ID SEVERITY: status and check both report it, with a remedy.
finds() {
    wanted="$1 $2 true"
    severity=$2
    ok status --json
    json ".findings[] | select(.id == \"$1\") | \"\(.id) \(.severity) \(.remedy != \"\")\"" "$wanted"
    if [ "$severity" = fault ]; then exits 1 check; else ok check; fi
    shows "$severity: "
}

chip ds17885 --time now
prints 'no problems found' check
chip ds12887 && ok fake event battery-dead && finds battery-flat fault
poke 08 00
ok status
shows 'month 00' && shows 'battery is flat' && shows 'modes:' && shows 'checksums:'
ok time set 2031-07-04
chip ds12887 && poke 0a 06 && finds oscillator-off fault
chip ds12887 && poke 0a 76 && finds divider-held fault
chip ds12887 && poke 0b 82 && finds set-left-on fault
chip ds12887 && poke 08 13 && finds time-invalid fault
chip ds12887 && poke 09 80 && finds time-implausible fault
chip ds12887 && ok config set hours=12 && finds linux-misreads warning
chip ds12887 && poke 0b 03 && finds dse-on warning
chip ds12887 && ok nvram fill 0xff -y && finds ram-cleared fault
shows cleared
chip ds12887 && ok fake fault stuck-uip && finds clock-stuck fault
ok dump
chip ds12887 && ok fake fault frozen && exits 1 check --tick
shows 'seconds never change'
chip ds12887 && ok status && shows blank
lacks "$out" valid
chip ds1687 && poke 0a 36 && finds bank1-selected fault
exits 1 check --chip generic
chip ds1687 && poke 0a 36 48 77 0a 26 && finds century-garbage warning
chip ds1687 && ok fake event aux-dead && finds aux-battery-flat fault
chip ds1687 && ok power kickstart on && ok fake event kickstart && finds irq-held-low warning
chip ds1687 --serial 010203040506 && ok fake fault stuck bank1:0x47 1 1 && finds serial-crc fault
chip ds1687 && ok config set ram-clear=on && ok fake event ram-clear && finds ram-clear-flag fault
for breakage in 'config set aux-battery=off' 'fake event aux-dead' 'config set oscillator=off' 'reg write date-alarm 0 -y'; do
    chip ds1687 && ok power wake +1d
    # shellcheck disable=SC2086 # a command's words
    ok $breakage
    finds wake-cannot-work fault
done

# MAME saves D and VRT2 as 0, and its serial numbers have one CRC for every model.
at_image mame.bin
put mame.bin 0x0a 00020000
head -c 192 /dev/zero | cat mame.bin - >dallas.bin
put dallas.bin 0x80 714d414d456476f820000080
for image in mame.bin dallas.bin; do
    ok check --image $image --json
    json '[.findings[].severity] | unique' '["note"]'
    lacks "$out" replace
done
json '[.findings[].id]' '["battery-flat","oscillator-off","aux-battery-flat","serial-crc"]'
put mame.bin 0x0a 26
exits 1 check --image mame.bin

export TZ=Asia/Tokyo
chip ds12887 --time +9h && finds dual-boot warning
shows dual-boot
printf '0.0 0 0.0\n0\nLOCAL' >adjtime
ok status --adjfile adjtime
shows 'local time (adjtime)'
shows 'no problems'
echo rubbish >adjtime
ok status --adjfile adjtime
says 'line 1'
ok fake event power-off
exits 3 status

# If a change makes an invalid time look valid, there is a warning.
chip ds12887
poke 02 1a
ok config set data=binary
says 'is not the time'
chip ds12887
ok config set data=binary
lacks "$err" 'is not the time'
finish
