# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -cpu qemu64,vendor=GenuineIntel
# The hooks and `check` on a clock that is wrong, with and without NTP; and a user who is not root.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

mkdir -p /etc/default
settings() { printf '%s\n' "$@" >/etc/default/rtctool; }
year() { poke 09 "$1"; }
recorded_year() { date -d "@$(awk 'NR == 1 { print $2 }' /etc/adjtime)" +%Y; }
# both HOOK-STATUS [FINDING]: `check` fails just when the boot hook does.
both() {
    exits $(($1 ? 1 : 0)) check --json
    [ -z "${2:-}" ] || shows "\"$2\""
    runs "$1" /boot/rtctool.sh start
}

## With the RTC in UTC, even the first `time systz` moves nothing, and it uses up the kernel's shift.
runs 0 env TZ=Europe/Berlin rtctool time systz
runs 0 env TZ=Europe/Berlin rtctool time systz --localtime
same "$(stopwatch zone) $(date +%H)" '-120 15'

## One boot in 2077, which the kernel has copied into the system clock.
cp /boot/default /etc/default/rtctool
ok time systohc
year 77 && date -s '2077-07-04 15:30:00' >/dev/null
both 5 past-ceiling
runs 5 /boot/rtctool.sh stop
same "$(recorded_year) $(date -r /etc/adjtime +%Y)" '2031 2031'
settings 'FLOOR_OPTION="--floor --ceiling none" # comment' 'HCTOSYS_OPTIONS=--quick'
both 0
exits 1 check --ceiling 20y
settings 'FLOOR_OPTION=--floor' "export FLOOR_OPTION=''" 'HCTOSYS_OPTIONS=--quick'
both 0

## If NTP says that it is 2077, the machine really was off for so long.
settings 'HCTOSYS_OPTIONS=--quick'
stopwatch synchronised
runs 0 /boot/rtctool.sh stop
same "$(recorded_year)" 2077

## So now the floor is 2077. It holds against a time that was typed, but not against NTP.
year 31 && date -s '2031-07-04 15:30:00' >/dev/null
both 5 before-floor
runs 5 /boot/rtctool.sh stop
stopwatch bounded
exits 1 check
shows 'NTP says that the floor of 2077' && shows "remedy: 'rtctool time systohc'"
exits 5 time systohc --floor --not-before 2040-01-01
runs 0 /boot/rtctool.sh stop
same "$(recorded_year)" 2031
both 0

## The boot hook takes an RTC that agrees with NTP, and counts no drift from 2077.
printf '2.0 3392000000 0.0\n0\nUTC\n' >/etc/adjtime
stopwatch bounded
year 32 && runs 5 /boot/rtctool.sh start
year 31 && runs 0 /boot/rtctool.sh start
says 'NTP agrees'
same "$(date +%F.%H)" 2031-07-04.15
rm /etc/adjtime

## The other reasons for which the boot hook fails.
settings 'HCTOSYS_OPTIONS="--not-before 2050-01-01"' && both 5 before-limit
settings 'HCTOSYS_OPTIONS="--quik"' && both 2 boot-hook
settings 'RTCTOOL_OPTIONS="--chip nonesuch"' && both 2 boot-hook
echo 'a letter' >/tmp/letter
settings 'RTCTOOL_OPTIONS="--adjfile /tmp/letter"' && both 2 boot-hook
settings 'RTCTOOL_OPTIONS="--backend kernel"'
poke 0a 66 # through the kernel, only the missing tick shows that the clock is stopped
exits 1 check --backend kernel
runs 5 /boot/rtctool.sh start
poke 0a 26

ok time hctosys
stopwatch shift 300000
exits 1 check --max-offset 200ms
ok check --max-offset 400ms

## Without root, the time comes from sysfs. The system clock is set apart, so it cannot be the source.
echo 'nobody:x:65534:65534::/:/bin/sh' >/etc/passwd
user() { runs "$1" su nobody -c "/usr/sbin/rtctool $2"; }
date -s '2040-01-01 00:00:00' >/dev/null
ok time get --format unix
by_root=$out
user 0 'time get --format unix'
within $((out - by_root)) 0 3
same "$err" ''
printf '0.0 0 0.0\n0\nLOCAL\n' >/etc/adjtime
export TZ=Europe/Berlin
user 0 'time get --device /dev/rtc0 --format +%F.%H%z'
same "$out" 2031-07-04.15+0200
user 0 'time get --utc --format +%H'
same "$out" 17
for refused in '--device /dev/rtc7' '--backend ioperm' '--century 0x32' '--rom /nowhere'; do
    user 3 "time get $refused"
done
year 77 # this FADT is too old for the kernel to use its century
user 0 'time get'
shows 1977 && says 'may be 2077'
poke 0b 82 && poke 08 13
user 5 'time get'
umount /sys/kernel/security /sys
user 3 'time get'
says sudo
finish
