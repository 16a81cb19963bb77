# shellcheck shell=sh
# What the boot hooks rest on, on fakes: the floor, a damaged adjtime file, the power flags, and sleep.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

## The floor is never crossed, and never lowered.
chip ds12887 --time 2002-01-01T00:00Z
refuses 5 'before the limit of 2020-01-01' time hctosys --floor
ok time hctosys
chip ds12887
printf '0.0 1941000000 0.0\n0\nUTC\n' >adjtime
cp adjtime before
refuses 5 'before the limit of 2031-07-05' time hctosys --floor --adjfile adjtime
ok time hctosys --floor --adjfile adjtime --localtime
refuses 5 'the RTC was left alone' time systohc --floor --adjfile adjtime
refuses 5 'the RTC was left alone' time systohc --not-before 2050-01-01
holds cmp adjtime before
ok time systohc --adjfile adjtime
sleep 2 # the fake's virtual time has run ahead
ok time systohc --floor --adjfile adjtime

## A damaged adjtime file: CONTENTS|WARNING|TIMESCALE|DRIFT. Ten days at 2 s a day are 20 s.
while IFS='|' read -r contents warning timescale drift; do
    chip ds12887
    printf '%b' "$contents" >adjtime
    ok time hctosys --adjfile adjtime --json
    says "$warning"
    json '[.timescale, (.drift_correction_s | floor)] | join(" ")' "$timescale $drift"
    ok time systohc --adjfile adjtime
    same "$(wc -l <adjtime) $(tail -n 1 adjtime | tr '[:upper:]' '[:lower:]')" "3 $timescale"
    ok time get --adjfile adjtime
    same "$err" ''
done <<'END'
|is empty|utc|0
\0\0\0\0\0\0\0\0\0\0\0|it holds zeros|utc|0
2.0 1940081400 0.0\n0\nLOCAL\n\0\0\0\0|it holds zeros|local|20
\0\0\0\0\0\0\0\0\0\nLOCAL\n|it holds zeros|local|0
2.0 1940081400 0.0\n0\nLOCAL\nmore\n|line 4|local|20
2.0 x 0.0\n0\nLOCAL\n|line 1|local|0
2.0 1940081400 0.0\n0\nLOC|line 3|utc|20
2.0 194008|cut short|utc|0
2.0 194008\0\0\0\0|cut short|utc|0
END
echo 'a letter to a friend' >letter
refuses 2 'letter: line 1' time systohc --adjfile letter
same "$(cat letter)" 'a letter to a friend'

for zone in Europe/Berln Europe :/nonexistent CEST; do
    runs 0 env TZ=$zone rtctool time get
    says 'names no time zone'
done
for zone in Europe/Berlin :Europe/Berlin /usr/share/zoneinfo/UTC EST5EDT '<+03>-3' CET-1CEST,M3.5.0,M10.5.0/3 UTC0 ''; do
    runs 0 env "TZ=$zone" rtctool time get
    same "$err" ''
done

## The hooks themselves, with settings from a root of our own.
mkdir -p root/etc/default
hook() { runs "$1" env ROOT="$PWD/root" sh -c "$(sed '/^PATH=/d; /exec 2>/d' "$top/boot/rtctool.sh")" hook "$2"; }
chip ds1687
hook 0 poweroff
same "$(peek1 4a 4b)" '88 81'
ok config set ram-clear=on
for event in ram-clear power-off kickstart power-on; do ok fake event $event; done
printf '2.0 1940081400 0.0\n0\nUTC\n' >root/etc/adjtime
hook 0 start
shows 'switched on by: kickstart'
shows '2031-07-04T15:30:2'
same "$(peek1 4a)" 84
echo KICKSTART=no >root/etc/default/rtctool
chip ds1687
hook 0 poweroff
same "$(peek1 4a 4b)" '88 80'
chip ds12887 --time 2002-01-01T00:00Z
hook 5 start
same "$out" ''
chip ds12887
mkdir -p root/lib/systemd && touch -d 2040-01-01 root/lib/systemd/systemd
hook 5 start
says 'before the limit of 2040'
echo 'HCTOSYS_OPTIONS="--not-before 2031-01-01"' >root/etc/default/rtctool
hook 0 start
rm root/lib/systemd/systemd
chip ds1687 --time 2077-01-01
hook 5 start
says 'past the ceiling'
sed 's/^#\(.*--ceiling none\)/\1/' "$top/boot/default" >root/etc/default/rtctool
hook 0 start
echo 'FLOOR_OPTION=""' >root/etc/default/rtctool
hook 0 start
chip ds12887
touch -d 2040-01-01 root/lib/systemd/systemd
echo 'FLOOR_OPTION=""' >root/etc/default/rtctool
echo garbage >root/etc/adjtime
hook 0 start
says 'is damaged'

## With a fake, `time systz` only says what it would do.
chip ds12887
printf '0.0 0 0.0\n0\nLOCAL\n' >adjtime
ASAN_OPTIONS=detect_leaks=0 runs 0 env TZ=NST3:30 strace -f -o calls rtctool time systz --adjfile adjtime --json
json '[.zone, .zone_offset_s, .timescale, .step_s, .zone_set] | join(" ")' '-03:30 -12600 local 0 false'
same "$(grep -c settimeofday calls)" 0
runs 0 env TZ=Asia/Kathmandu rtctool time systz --adjfile adjtime --utc
same "$out" "kernel's zone would be set to +05:45; the RTC keeps UTC"

## A fake is armed, and the host never sleeps.
chip ds12887
ASAN_OPTIONS=detect_leaks=0 runs 0 strace -f -o calls rtctool sleep +10min --json
json '[.mode, .slept, .woken_by_alarm, .next] | join(" ")' 'mem false false 2031-07-04T15:40:00+00:00'
same "$(peek 03 0b)" '40 22'
ASAN_OPTIONS=detect_leaks=0 runs 0 strace -f -A -o calls rtctool sleep +1h --mode off
same "$(grep -cE '/sys/power|poweroff| sync\(' calls)" 0
refuses 0 'dry run' sleep +2h --dry-run
refuses 2 'no pattern' sleep '*:15:00'
refuses 2 'choose from' sleep +1h --mode nap
refuses 2 'too far ahead' sleep +2d
refuses 2 'before the machine is asleep' sleep +1s
ok fake fault stuck 0x03 0x01 0x01
exits 6 sleep +10min
chip ds12887
ok fake fault frozen
exits 5 sleep +10min
says 'not sleeping'
same "$(peek 0b)" 02
chip ds1687
ok sleep +7d --mode off
same "$(peek1 49 4b)" '11 82'
ok fake event aux-dead
exits 6 sleep +8d --mode off
says 'the auxiliary battery is flat'
same "$(peek1 49 4b)" '11 82'
ok alarm set +3d
says 'cannot switch the machine on: the auxiliary battery is flat'

## A drift that is saved counts from the last setting, which may be long past.
chip ds12887 --time now
ok fake fault ppm 20
printf '0.0 %s 0.0\n0\nUTC\n' $(($(date +%s) - 100 * 86400)) >drifting
ok time drift --for 3s --save --adjfile drifting
says 'starts the count afresh'

## Other tools' flags get our spelling.
while IFS='|' read -r theirs ours; do
    refuses 2 "$ours" "$theirs"
done <<'END'
--hctosys|time hctosys'
--systz|time systz'
--date=tomorrow|time set TIME'
--noadjfile|--adjfile /dev/null
--seconds|sleep +600s'
-m|--mode MODE'
-B|restore FILE'
-b|backup FILE --format nvramtool'
END
finish
