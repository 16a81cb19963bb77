# shellcheck shell=sh
# The stand-ins for hwclock and rtcwake, on a fake. tests/guest/cases/standins.sh has util-linux beside them.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# calls OUTPUT PROGRAM ARG...: succeeds, prints OUTPUT, and nothing on standard error.
calls() {
    wanted_text=$1
    shift
    prints "$wanted_text" "$@"
    same "$err" ''
}

# fails WORDS PROGRAM ARG...
fails() {
    words=$1
    shift
    refuses 1 "$words" "$@"
    says "$1: "
}

rtc() { rtctool time get --format +%FT%R; }
timescale() { sed -n 3p adjtime; }
small='Needed adjustment is less than one second, so not setting clock.'

# The time is that of the start of the call, in the local zone even with -u.
chip ds12887
for call in '' -r --show --sh -ur '--get --utc' -D '--rtc=/dev/rtc0' '-f /dev/rtc0' --directisa '-u --noadj'; do
    chip ds12887
    ok fake advance 250ms
    # shellcheck disable=SC2086 # flags
    TZ=Europe/Berlin ok hwclock $call
    holds expr "$out$err" : '2031-07-04 17:30:00\.[0-9]\{6\}+02:00$' >/dev/null
done
same "$(date -ud "$out" +%T)" 15:30:00
TZ=America/St_Johns ok hwclock --local
same "${out%:??.*} ${out#*.??????}" '2031-07-04 15:30 -02:30'
chip ds12887
ok hwclock --verbose
holds expr "$out" : '.*Hw clock time : 2031/07/04 15:30:0\(.\) = 194094540\1 seconds since 1969' >/dev/null
printf '60.0 1940859000 0.0\n1940859000\nUTC\n' >adjtime
ok hwclock --show --adjfile adjtime && shows '15:30:0'
ok hwclock --get --adjfile adjtime && shows '15:31:0'
calls '' hwclock --adjust --adjfile adjtime
same "$(rtc)" 2031-07-04T15:31
calls "$small" hwclock -a --adjfile adjtime
calls "$small" hwclock -al --adjfile adjtime
same "$(timescale)" LOCAL

# Setting prints nothing, creates the file, and works on a chip that has no time.
rm adjtime
chip ds12887 --factory
fails '' hwclock --show
TZ=Europe/Berlin calls '' hwclock --set --date '2031-07-04 18:00' --adjfile adjtime
same "$(rtc) $(xargs <adjtime)" '2031-07-04T16:00 0.000000 1940947200 0.000000 1940947200 UTC'
TZ=Europe/Berlin calls '' hwclock --set --date=20310705070000 -l --adjfile adjtime
same "$(rtc) $(timescale)" '2031-07-05T07:00 LOCAL'
chip ds12887 --factory
since=$(date +%s)
calls '' hwclock -wu --adjfile adjtime
same "$(timescale)" UTC
within "$(rtctool time get --format unix)" $((since - 1)) $(($(date +%s) + 5))

# 100 s slow after ten days.
chip ds12887
printf '0.0 1940081500 0.0\n1940081500\nUTC\n' >adjtime
calls '' hwclock --set --date '2031-07-04 15:31:40' --update-drift --adjfile adjtime
within "$(cut -d ' ' -f 1 adjtime | head -n 1)" 9.9 10.1

# Warnings are for --verbose, and go to standard output.
echo junk >>adjtime
for function in --hctosys --systz; do
    calls '' hwclock $function --adjfile adjtime
    ok hwclock $function --adjfile adjtime -v
    shows 'is damaged' && shows 'is never set' && same "$err" ''
done
before=$(contents && cat adjtime)
ok hwclock --set --date 2040-01-01 --test --adjfile adjtime
same "${out##*
}$err" 'Test mode: nothing was changed.'
same "$(contents && cat adjtime)" "$before"
RTCTOOL_FAKE=missing calls '' hwclock --systz --utc --noadjfile
RTCTOOL_FAKE=missing fails 'Cannot access the Hardware Clock via' hwclock

for flag in predict delay ul-debug getepoch setepoch epoch param-get param-set vl-read vl-clear; do
    fails "--$flag is not supported" hwclock --$flag
done
fails 'exclusive arguments: --show --systohc' hwclock -rw
fails 'exclusive arguments: --utc --localtime' hwclock -w -ul
fails 'exclusive arguments: --adjfile --noadjfile' hwclock -wu --adjfile adjtime --noadjfile
fails 'exclusive arguments: --noadjfile --update-drift' hwclock -wu --noadjfile --update-drift
fails 'needs --utc or --localtime' hwclock -w --noadjfile
fails 'needs --set or --systohc' hwclock --update-drift
fails 'needs --date' hwclock --set
fails 'bad time' hwclock --set --date never
fails 'from 1970 to 2099' hwclock --set --date 9999-01-01
fails "unexpected 'now'" hwclock -w now
fails ambiguous hwclock --sys
fails 'hwclock --help' hwclock -x
fails 'hwclock --help' hwclock --json
refuses 1 'json is not supported' --json hwclock -w
runs 1 sh -c 'rtctool hwclock >/dev/full'
ok hwclock --help && shows --noadjfile
calls "rtcwake from $(rtctool --version)" rtcwake -V
prints --systohc __complete hwclock --systo
prints --list-modes __complete rtcwake -n --li

# The RTC is years ahead of the system clock. It stands still between calls, and the system clock does not.
alarm_in() { echo $(($(date -d "$(rtctool alarm get --json | jq -r .next)" +%s) - 1940945400)); }
for call in '-s 599' '-t UNIX' '--date +10min' '--date STAMP' '-l -d rtc0 -t UNIX'; do
    chip ds12887
    since=$(date +%s)
    # shellcheck disable=SC2046 # flags
    ok rtcwake -m no $(echo "$call" | sed "s/UNIX/$((since + 600))/; s/STAMP/$(date -d @$((since + 600)) +%Y%m%d%H%M%S)/")
    within "$(alarm_in)" $((since + 599 - $(date +%s))) 600
    TZ=Europe/Berlin ok rtcwake --mode show
    within "$(date -d "${out#alarm: on  }" +%s)" $((since + 599)) $(($(date +%s) + 601))
    calls '' rtcwake -m disable
    calls 'alarm: off' rtcwake -m show
done

chip ds12887
calls 'rtcwake: wakeup using rtc1 at Fri Jul  4 15:31:01 2031' rtcwake -m on -s 60 -d rtc1
for mode in freeze standby mem disk off; do
    chip ds12887
    calls "rtcwake: wakeup from \"$mode\" using /dev/rtc0 at Fri Jul  4 15:40:01 2031" rtcwake -um$mode -s600
    same "$(peek 01 03 05)" '01 40 15'
done
before=$(contents)
ok rtcwake -n -s 60 && shows 'from "standby"'
calls '' rtcwake -nm disable
same "$(contents)" "$before"
ok rtcwake -m show -A missing && shows 'assuming RTC uses UTC'
calls 'freeze standby mem disk off no on disable show ' rtcwake --list-modes
fails 'must provide wake time' rtcwake -m no
fails 'must provide wake time' rtcwake -m no -s 0
fails 'not in the future' rtcwake -m no -t 5
fails 'not in the future' rtcwake -m no --date today
fails 'not in the future' rtcwake -m no --date 00:00
fails 'too far ahead' rtcwake -m no -s 200000
fails 'before the machine is asleep' rtcwake -m mem -s 1
for number in x -5 1.5 5min '' 99999999999999999999; do
    fails 'invalid seconds' rtcwake -m no -s "$number"
done
fails nap rtcwake -m nap -s 5
fails 'exclusive arguments: --seconds --time' rtcwake -s 5 -t 5
fails 'exclusive arguments: --auto --utc' rtcwake -au -m show

# rtctool's own options come before the name, and a link needs no name. qemu-user's wrapper hides the link's.
mv chip other
ok --fake other hwclock --directisa && shows 2031-07-04
mv other chip
if [ -z "${EMULATOR:-}" ]; then
    ln -s "$scratch/bin/rtctool" hwclock && ln -s "$scratch/bin/rtctool" rtcwake
    runs 0 ./hwclock && shows '2031-07-04 15:30'
    runs 0 ./rtcwake -m show && shows 'alarm: on  '
    runs 1 ./hwclock time get
fi
finish
