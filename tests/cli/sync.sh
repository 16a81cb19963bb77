# shellcheck shell=sh
# hctosys, systohc, compare, drift and adjust on a fake, and the adjtime file.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

number() { printf '%s\n' "$out" | jq "$1"; }

chip ds17885
ASAN_OPTIONS=detect_leaks=0 runs 0 strace -o calls rtctool time hctosys --json
json '[.unix, .system_clock_set]' '[1940945401,false]'
same "$(grep -cE '^[a-z_]*(settime|adjtim|ioperm)|"/dev/(port|rtc)|"/etc/adjtime' calls)" 0
ok time hctosys --quick --not-before 2031-01-01 --json
json .unix 1940945401
refuses 5 'before the limit' time hctosys --not-before 2032-01-01
touch -d 2040-01-01 stamp
refuses 5 'before the limit' time hctosys --not-before stamp
ok time hctosys --not-before ./missing
says 'no file ./missing, so it sets no limit'
poke 08 00
refuses 5 invalid time hctosys

ok time systohc --verify --json --adjfile adjtime
within "$(number .error_s)" -0.00001 0.00001
set_at=$(number .unix)
same "$(cat adjtime)" "$(printf '0.000000 %s 0.000000\n%s\nUTC' "$set_at" "$set_at")"
ok time systohc --localtime --adjfile adjtime
same "$(tail -n 1 adjtime)" LOCAL
refuses 0 'dry run' time systohc -n --utc --adjfile adjtime
same "$(tail -n 1 adjtime)" LOCAL
for phase in 1s free; do
    ok fake fault first-tick $phase
    ok time systohc --verify --json
    if [ $phase = 1s ]; then within "$(number .error_s)" -0.0001 0.0001; else within "$(number .error_s)" -0.5 0.5; fi
done

ok fake create live --chip ds12887 --time +90s
ok --fake live time compare --json
within "$(number .offset_s)" 89.9 90.1
ok --fake live time systohc
ok --fake live time compare --json
within "$(number .offset_s)" -0.1 0.1

# Ten days after it was set, a clock that loses 2 s a day is 20 s behind.
printf '2.000000 1940081400 0.000000\n1940081400\nUTC\n' >adjtime
for form in $text_forms; do
    chip ds12887
    saved_as "$form" adjtime >saved
    ok time hctosys --adjfile saved --json
    json .unix 1940945421
done
chip ds12887
ok time adjust --adjfile adjtime --json
json .correction_s 20
within "$(rtctool time get --format unix)" 1940945421 1940945422
same "$(cut -d ' ' -f 1 adjtime | paste -sd ' ')" '2.000000 1940081400 UTC'
ok time adjust --adjfile adjtime --json
json .adjusted false
ok time set 2040-01-01T00:00Z --adjfile adjtime
same "$(head -n 1 adjtime)" '2.000000 2208988800 0.000000'
refuses 2 --adjfile time adjust
printf '9999 1 0\n0\nUTC\n' >wild
ok time hctosys --adjfile wild --json
json .drift_correction_s 0
for bad in 'x 0 0' '0' 'nan 0 0'; do
    printf '%b\n' "$bad" >bad
    refuses 2 'bad: line' time set now --adjfile bad
done

# A clock 10 s behind, ten days after it was right, loses a second a day.
chip ds12887 --time -10s
since=$(($(date +%s) - 864000))
printf '0.0 %s 0.0\n%s\nUTC\n' $since $since >adjtime
ok time systohc --update-drift --adjfile adjtime
within "$(head -n 1 adjtime | cut -d ' ' -f 1)" 0.95 1.6
ok time systohc --update-drift --adjfile adjtime
says '4 hours'

chip ds12887
ok fake fault ppm 20
rm adjtime
ok time drift --save --adjfile adjtime --json
within "$(number .ppm)" 19.5 20.5
within "$(number .seconds_per_day)" 1.72 1.74
within "$(head -n 1 adjtime | cut -d ' ' -f 1)" -1.74 -1.72
within "$(rtctool time get --format unix)" 1940945460 1940945462
ok fake fault ppm -3.5
ok time drift --for 1d --json
within "$(number .ppm)" -3.51 -3.49
refuses 2 '3s' time drift --for 1s
refuses 2 --adjfile time drift --save

# A signal while the result is being measured: the clock is already set, so the adjtime file is still written.
chip ds12887
ok fake fault signal 400 INT
rm adjtime
runs 130 sh -c 'rtctool time systohc --verify --adjfile adjtime; exit $?'
says 'the clock was set'
within "$(sed -n 2p adjtime)" $(($(date +%s) - 60)) $(($(date +%s) + 5))

# A LOCAL clock that missed a change of offset has not drifted by an hour.
changed=$(date -u -d '5 days ago' +%j | sed 's/^0*//')
export TZ="AAA0BBB,$((changed - 1)),$(((changed + 30) % 365))"
chip ds12887 --time now
printf '0.0 %s 0.0\n%s\nLOCAL\n' $since $since >adjtime
ok time systohc --update-drift --adjfile adjtime
says 'offset has changed'
same "$(head -c 8 adjtime)" 0.000000
finish
