# shellcheck shell=sh
# qemu: -rtc clock=host
# Suspending until the alarm, beside rtcwake; and what rtctool does on other kernels.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

suspends() { cat /sys/power/suspend_stats/success; }
is_armed() { sed -n 's/^alarm_IRQ.*: //p' /proc/driver/rtc; }

# sleeps COMMAND...: for about 4 s by the RTC, and once by the kernel's count.
sleeps() {
    count=$(suspends) since=$(cat /sys/class/rtc/rtc0/since_epoch)
    runs 0 "$@"
    same "$(suspends)" $((count + 1))
    within $(($(cat /sys/class/rtc/rtc0/since_epoch) - since)) 4 30
    same "$(is_armed) $(peek 0b)" 'no 02'
}
sleeps /usr/bin/rtcwake -u -m mem -s 4
sleeps rtctool rtcwake -u -m mem -s 4
same "$err" ''
shows 'rtcwake: wakeup from "mem" using /dev/rtc0 at '
sleeps rtctool sleep +4s
shows 'by the alarm'
sleeps rtctool sleep +4s --backend kernel --json
same "$(field woken_by_alarm)" true

# The kernel's test mode comes back at once, as after a key press.
echo devices >/sys/power/pm_test && echo 0 >/sys/module/suspend/parameters/pm_test_delay
ok sleep +1h
shows 'before the alarm'
same "$(is_armed)" no
echo none >/sys/power/pm_test

count=$(suspends)
ok sleep +4s --dry-run
exits 2 sleep +1s
exits 4 sleep +1h --mode standby
echo disabled >/sys/class/rtc/rtc0/device/power/wakeup
exits 4 sleep +1h
says "write 'enabled'"
echo enabled >/sys/class/rtc/rtc0/device/power/wakeup
mkdir -p /sbin && printf '#!/bin/sh\nexit 1\n' >/sbin/poweroff && chmod +x /sbin/poweroff
exits 3 sleep +1h --mode off
same "$(suspends) $(is_armed)" "$count no"
ok time set -- -2h
exits 2 sleep +1h --mode off
says 'would skip the alarm'
# rtcwake goes by the system clock, whatever the RTC shows.
printf '#!/bin/sh\ntouch /tmp/powered-off\n' >/sbin/poweroff
ok rtcwake -m off --date +1h
same "$(ls /tmp/powered-off) $(is_armed)" '/tmp/powered-off yes'
ok alarm off
ok time systohc

# A kernel that ignores ADJ_SETOFFSET, and one that ignores both ways of setting its clock.
ignored='-o /dev/null -e inject=adjtimex,clock_adjtime:retval=0'
stopwatch shift 100000000
# shellcheck disable=SC2086 # options
runs 0 strace $ignored rtctool-static time hctosys
within "$(stopwatch offset)" -300000 300000
stopwatch shift 100000000
# shellcheck disable=SC2086 # options
runs 6 strace $ignored -e inject=clock_settime:retval=0 rtctool-static time hctosys
says 'did not take the new time'

# A kernel whose file of RAM has its older name, and whose second RTC is the PC's.
nvmem=$(readlink -f /sys/bus/nvmem/devices/cmos_nvram0/nvmem)
mount -t tmpfs tmpfs /sys/bus/nvmem && mount -t tmpfs tmpfs /sys/class/rtc
mkdir -p /sys/class/rtc/rtc0 /sys/class/rtc/rtc1/device
echo rtc-other >/sys/class/rtc/rtc0/name && echo rtc_cmos >/sys/class/rtc/rtc1/name
ln -s "$nvmem" /sys/class/rtc/rtc1/device/nvram
mv /dev/rtc0 /dev/rtc1 && touch /dev/rtc0
ok nvram write 0x50 0x5a --backend kernel
same "$(peek 50)" 5a
runs 0 strace -e trace=open,openat rtctool-static time get
says /dev/rtc1
lacks "$err" /dev/rtc0
exits 3 nvram write 0x50 1 3</dev/rtc1
says '/dev/rtc1 is busy'
finish
