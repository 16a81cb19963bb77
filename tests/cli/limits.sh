# shellcheck shell=sh
# The ceiling, and what `check` counts as a fault, on fakes. NTP's part is in guest/cases/floor.sh.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# written DATE: an adjtime file that was last written then.
written() { printf '0.0 %s 0.0\n0\nUTC\n' "$(date -d "$1" +%s)" >adjtime && touch -d "$1" adjtime; }
faults() { json '[.findings[] | select(.severity == "fault").id] | join(" ")' "$1"; }

## The boot hook and `check` agree: LAST WRITE|RTC|OPTIONS|FINDING. 15 years are 5,478.75 days.
while IFS='|' read -r last rtc options finding; do
    rm -f adjtime
    [ -z "$last" ] || written "$last"
    chip ds1687 --time "$rtc"
    # shellcheck disable=SC2086 # a list of options
    exits $((${#finding} ? 5 : 0)) time hctosys --adjfile adjtime $options
    # shellcheck disable=SC2086
    exits $((${#finding} ? 1 : 0)) check --adjfile adjtime --json $options
    faults "$finding"
done <<'END'
2031-01-01|2077-01-01|--floor|past-ceiling
2031-01-01|2045-12-31T17:59|--floor|
2031-01-01|2045-12-31T18:01|--floor|past-ceiling
2031-01-01|2077-01-01||
2031-01-01|2077-01-01|--floor --ceiling none|
2031-01-01|2077-01-01|--floor --ceiling 50y|
2031-01-01|2031-03-01|--floor --ceiling 30d|past-ceiling
|2077-01-01|--floor|
1970-01-02|2031-01-01|--floor|
2002-01-01|2031-01-01|--floor|
2077-01-01|2031-01-01|--floor|before-floor
2077-01-01|2031-01-01|--floor --ceiling none|before-floor
2031-01-01|2030-12-31T12:00|--floor --localtime|
2031-01-01|2032-01-01|--not-before 2033-01-01|before-limit
END

## The shutdown hook records no time that is past the ceiling. By hand, it goes through.
chip ds1687
written '2 years ago'
cp -p adjtime before
refuses 5 'past the ceiling' time systohc --floor --ceiling 1y --adjfile adjtime
holds cmp adjtime before
ok time systohc --adjfile adjtime
ok time hctosys --floor --ceiling 1y --adjfile adjtime

for command in 'time hctosys' 'time systohc' check; do
    for options in '--ceiling 30y' '--floor --ceiling 15' '--floor --ceiling -1y' '--floor --ceiling soon'; do
        # shellcheck disable=SC2086 # a command's words
        refuses 2 '' $command $options
    done
done

## --max-offset: RTC|SPAN|FAULTS.
while IFS='|' read -r rtc span found; do
    chip ds12887 --time "$rtc"
    exits $((${#found} ? 1 : 0)) check --max-offset "$span" --json
    faults "$found"
done <<'END'
+90s|10s|offset
-90s|10s|offset
+90s|5min|
+1h|2h|
END
chip ds12887 --time +9h
runs 1 env TZ=Asia/Tokyo rtctool check --max-offset 1h --json
json '[.findings[].id] | join(" ")' 'dual-boot offset'
ok fake fault frozen
exits 1 check --max-offset 1d --json
faults clock-stuck
refuses 2 negative check --max-offset -1s
at_image image
exits 4 check --image image --max-offset 1s

## --strict counts warnings, those on standard error too, but not notes.
chip ds12887 --time +1h
ok check --strict
ok config set dse=on
ok check
exits 1 check --strict --json
faults dse-on
json .ok false
ok config set dse=off
: >adjtime
ok check --adjfile adjtime
exits 1 check --adjfile adjtime --strict --json
faults warning

## The man page lists every finding, and no other.
sed -n '/^\.Sh FINDINGS/,/^\.Sh/s/^\.It Li //p' "$top/man/rtctool.8" | sort >listed
within "$(wc -l <listed)" 25 99
same "$(xargs <listed)" "$(finding_ids)"
finish
