# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off
# The kernel's zone, and the shift that it makes once after boot. floor.sh has the RTC in UTC.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

# As if the kernel had read a local RTC at 01:30, half an hour before Berlin's clocks go forward.
# Taken as UTC, that would already be summer time.
date -s '2032-03-28 01:30:00' >/dev/null
printf '0.0 0 0.0\n0\nLOCAL\n' >/etc/adjtime
export TZ=Europe/Berlin
ok time systz --dry-run
echo 'nobody:x:65534:65534::/:/bin/sh' >/etc/passwd
runs 3 su nobody -c '/usr/sbin/rtctool time systz'
says CAP_SYS_TIME
same "$(stopwatch zone) $(date -u +%H)" '0 01'

# It needs no RTC: here the device is held, and further down it is gone.
exec 3</dev/rtc0
runs 0 strace -o calls rtctool time systz --json
same "$(field zone) $(field step_s) $err" '+01:00 -3600 '
same "$(stopwatch zone) $(date -u +%H)" '-60 00'
same "$(grep -cE 'ioperm|/dev/(rtc|port)|class/rtc' calls)" 0
exec 3<&-
rm /dev/rtc0
export TZ=NST3:30
prints "kernel's zone set to -03:30; the RTC keeps local time" time systz
same "$(stopwatch zone) $(date -u +%H)" '210 00'
finish
