# shellcheck shell=sh
# alarm and wait.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

irq() { ok fake pins --json && json .irq "$1"; }

chip ds12887
ok alarm set 07:30:00
same "$(peek 05 03 01 0b)" '07 30 00 22'
ok alarm get --json
json '[.alarm, .enabled, .next, .next_in_s]' '["07:30:00",true,"2031-07-05T07:30:00+00:00",57600]'
ok fake advance 57599s && irq false
ok fake advance 1s && irq true
ok alarm set +10min
irq false
ok fake advance 10min && irq true
ok alarm off
irq false
ok alarm --json
json '[.enabled, .next]' '[false,null]'

chip ds12887
ok alarm set '*:15:00' --json
json .next 2031-07-04T16:15:00+00:00
same "$(peek 05 03 01)" 'ff 15 00'
poke 0b 04 04 83 02 1e 09 1f
ok alarm set 12:45
same "$(peek 05 03)" '8c 2d'

# Typed in local time, kept in the clock's timescale.
chip ds12887
export TZ=Europe/Berlin
ok alarm set 07:30
same "$(peek 05)" 05
ok alarm set 07:30 --localtime
same "$(peek 05)" 07
ok alarm set '01:*:00'
same "$(peek 05 03)" '23 ff'
export TZ=Asia/Kolkata
ok alarm set '*:15:00'
same "$(peek 05 03)" 'ff 45'
refuses 2 straddles alarm set '07:*:00'
export TZ=UTC

refuses 2 'fire early' alarm set +25h
ok alarm set +24h
refuses 2 'not in the future' alarm set 2031-07-04 15:30
for bad in '*:60:00' '*' '*:1:2:3' '24:*' '*:' '*5:00'; do
    refuses 2 'bad alarm' alarm set "$bad"
done
refuses 2 'no hour 25' alarm set 25:00

# With a date alarm, nothing fires on the days before.
chip ds17885
refuses 2 'fire early' alarm set +40d
ok alarm set +49h
ok fake advance 48h 59min 59s && irq false
ok wait alarm --json
within "$(printf '%s' "$out" | jq .waited_s)" 0.99 1.01
ok alarm off
same "$(peek1 4b)" 80

# ACPI's day alarm in register D, and its month alarm in RAM.
head -c 116 /dev/zero >fadt
put fadt 0 46414350
put fadt 106 0d2032
at_image at.bin
chip generic --day-alarm --from at.bin
ok --fadt fadt alarm set 2031-12-15 07:00
same "$(peek 0d 20 2e 2f)" '95 12 02 96'
ok --fadt fadt status --json
json '[.alarm.day, .alarm.month, .battery_ok, .ok]' '[15,12,true,true]'
ok status --json
json '[.battery_ok, .ok]' '[true,true]'
ok --fadt fadt config set data=binary
same "$(peek 0d 20 32 2f)" '8f 0c 14 90'
refuses 2 'fire early' --fadt fadt alarm set +400d
ok --fadt fadt alarm set 07:00
same "$(peek 0d 20)" '80 00'
refuses 2 'no FADT' --fadt at.bin alarm get

# wait
waited() { ok wait "$1" --json && within "$(printf '%s' "$out" | jq .waited_s)" "$2" "$3"; }
chip ds17885
waited update 0.999 1.002
waited update 0.997 1.002
ok config set rate=2
waited periodic 0.24 0.26
waited periodic 0.49 0.51
ok alarm set +5h
exits 1 wait alarm --timeout 1h
says 'timed out'
ok wait alarm --trace
within "$(echo "$err" | wc -l)" 10 4000
prints 20:30:02 time get --format +%T
ok power wake +20d
ok wait wake
prints 2031-07-24T20:30:02+00:00 time get
ok config set ram-clear=on rate=off
exits 1 wait periodic
for event in kickstart ram-clear; do
    exits 1 wait $event --timeout 10d
    ok fake event $event
    ok wait $event --timeout 0
    exits 1 wait $event --timeout 1s
done
refuses 2 'choose from' wait nothing
chip ds12887
refuses 4 lacks wait kickstart

# Another process can act during a wait, and the FFs read after a RAM clear are not taken for flags.
ok fake create live --chip ds1687
ok --fake live config set ram-clear=on
rtctool --fake live wait ram-clear --timeout 60s --trace >seen 2>trace &
until grep -qs 'R 4a' trace; do sleep 0.05; done
sleep 0.3
ok --fake live fake event ram-clear --recovery
holds wait $!
contains "$(cat seen)" ram-clear
ok --fake live fake pins --json
json .pwr true

# A chipset's day alarm holds the alarm back until its date.
chip generic --day-alarm --from at.bin
ok --fadt fadt alarm set 2031-07-06 07:00
ok fake advance 1d && irq false
ok fake advance 1d && irq true

# A weekday; and the night that has no 02:30, on Lord Howe Island, whose clocks jump by half an hour.
chip ds1687
ok alarm set Mon 07:00 --json && json .next 2031-07-07T07:00:00+00:00
chip ds12887 --time 2031-10-04T06:00Z
runs 0 env TZ=Australia/Lord_Howe rtctool alarm set 02:10 --json && json .next 2031-10-05T02:30:00+11:00

# The alarm goes by the RTC, so it warns if the system clock differs.
while read -r offset words; do
    ok fake create live --chip ds1687 --force --time "$offset"
    for command in 'alarm set +1h' 'alarm set *:15:00' 'power wake +1h' 'sleep +1h'; do
        set -f
        # shellcheck disable=SC2086 # a list of words
        ok --fake live $command
        set +f
        if [ -n "$words" ]; then says "$words"; else lacks "$err" 'system clock'; fi
    done
done <<END
now
+10min ahead of the system clock, so the alarm will ring that much earlier
now-10min behind the system clock, so the alarm will ring that much later
END
finish
