# shellcheck shell=sh
# time get and time set.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# All 24 hours in all 4 modes, read and written. The bytes are the datasheet's table.
while read -r b minute table; do
    chip ds12887
    hour=-1
    for byte in $table; do
        hour=$((hour + 1))
        sampled 5 || continue
        time=$(printf '2001-01-01T%02d:30:00+00:00' $hour)
        poke 0b "$b" 00 00 02 "$minute" 04 "$byte" 07 01 08 01 09 01
        prints "$time" time get
        poke 04 7f
        ok time set "$time"
        same "$(peek 04 02 0b)" "$byte $minute $b"
    done
done <<END
02 30 00 01 02 03 04 05 06 07 08 09 10 11 12 13 14 15 16 17 18 19 20 21 22 23
06 1e 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10 11 12 13 14 15 16 17
00 30 12 01 02 03 04 05 06 07 08 09 10 11 92 81 82 83 84 85 86 87 88 89 90 91
04 1e 0c 01 02 03 04 05 06 07 08 09 0a 0b 8c 81 82 83 84 85 86 87 88 89 8a 8b
END
poke 0b 06 00 2d 02 1e 04 0e
prints 14:30:45 time get --format +%T

# A read and a set begun at each microsecond around an update in which everything turns over.
for us in $(seq 999650 1000010 | sed -n 's/^1000\(...\)/+\1/p; s/^999/-/p'); do
    sampled 19 || continue
    case $us in -*) at=1999-12-31T23:59:59.999${us#-}Z ;; *) at=2000-01-01T00:00:00.000${us#+}Z ;; esac
    chip ds1687 --time "$at"
    cp chip copy
    ok time get --format unix
    case $out in 946684799 | 946684800) pass ;; *) fail "torn" ;; esac
    ok --fake copy time set 2031-07-04T15:59:59Z
    prints 1940947199 --fake copy time get --format unix
done

# Formats, zones and timescales.
chip ds12887 --time 2026-08-15T14:16:25Z
export TZ=Europe/Berlin
prints 1786803385 time get --format unix
prints 2026-08-15T16:16:25+02:00 time
prints '16:16 CEST 1786803385 %s' time get --format '+%R %Z %s %%s'
ok time get --json
json '[.time, .unix, .timescale]' '["2026-08-15T16:16:25+02:00",1786803385,"utc"]'
ok time set 15 August 2026 3:00pm --localtime
same "$(peek 04)" 15
prints 1786798800 time get --localtime --format unix
ok time set "$(date -d @1940945400)"
prints 1940945400 time get --format unix
ok time set "$(date -R -d @1000000000)"
prints 1000000000 time get --format unix
ok time set -1h
within "$(($(date +%s) - $(rtctool time get --format unix)))" 3600 3630

poke 00 00 02 30 04 02 07 28 08 03 09 21
prints 2021-03-28T03:30:00+02:00 time get --localtime
says skipped
poke 07 31 08 10
prints 2021-10-31T02:30:00+02:00 time get --localtime
says repeated
export TZ=UTC

# The century.
chip ds12887
refuses 2 'read back as 1970' time set 2070-01-01
ok time set 2069-12-31T00:00Z
prints 2069 time get --format +%Y
same "$(peek 32)" 00
poke 09 70 32 20
prints 1970 time get --format +%Y
prints 2070 time get --format +%Y --century 0x32
poke 32 19
prints 1970 time get --format +%Y --century 0x32
for garbage in 19 ff 00; do
    poke 09 17 32 $garbage
    prints 2017 time get --format +%Y --century 0x32
    says garbage
done
ok time set 2099-12-31T23:59:59Z --century 37h
same "$(peek 32 37)" '00 20'
prints 4102444799 time get --format unix --century 0x37
refuses 2 'out of range' time set 2100-01-01 --century 0x37
refuses 2 'out of range' time set 1969-12-31 --century 0x37
refuses 2 'clock register' time get --century 9
chip ds12c887
poke 32 99 0b 06
ok time set 2070-01-01T00:00Z
same "$(peek 32 09)" 'a0 46'
prints 2070 time get --format +%Y
for name in $banked_chips; do
    chip "$name" --time 1999-01-01
    ok time set 2085-06-01T00:00Z
    same "$(peek1 48) $(peek 48 32)" '20 00 00'
    prints 3642192000 time get --format unix
done
prints 1985 time get --format +%Y --century none
ok time set 2099-12-31T23:59:59Z
ok fake advance 59d 1s
exits 5 time get
says '2100-02 has no day 29'

# Broken clocks, and their mending.
while read -r words registers; do
    for name in generic ds12887 ds17885; do
        chip "$name"
        # shellcheck disable=SC2086 # pairs of words
        poke $registers
        refuses 5 "$words" time get
        ok time set 2031-01-01T00:00:00Z
        ok fake advance 2s
        prints 2031-01-01T00:00:02+00:00 time get
        same "$(peek 0a 0b)" '26 02'
    done
done <<END
oscillator 0a 06
divider 0a 76
SET 0b 82
month 08 00
minute 02 6a
day 07 31 08 06
END
chip ds12887
poke 0a 36
refuses 5 'oscillator is off' time get
poke 00 00 02 00 04 00 06 00 07 00 08 00 09 00 0a 00 0b 00
refuses 5 'time set' time get
poke 0a 26 0b 72 06 00 07 01 08 01
prints 2000-01-01T00:00:00+00:00 time get
ok time set now
same "$(peek 0b)" 72

ok fake event power-off
exits 3 time set now --trace
says 'no RTC here'
lacks "$err" 'W '
chip ds12887
ok fake fault stuck-uip
exits 6 time get
says 'UIP never falls'
ok fake fault clear
ok fake fault frozen
exits 5 time compare
says 'seconds never change'
ok fake fault stuck 0x08 0x10 0x10
exits 6 time set 2031-07-04
says 'register 08'

# A fake that is not manual ticks while its file is at rest.
ok fake create live --chip ds12887 --time 2031-07-04T15:30:00Z
sleep 1.1
ok --fake live time get --format unix
within "$out" 1940945401 1940945500
finish
