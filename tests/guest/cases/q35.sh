# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -machine q35 -cpu qemu64,vendor=GenuineIntel
# A PC on which Linux keeps the century itself.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

linux_date() { cat /sys/class/rtc/rtc0/date; }

for time in '' '--time=2031-07-04T15:30Z'; do
    poke 32 22
    same "$(linux_date)" 2231-07-04
    ok status
    shows 'may read 2231'
    ok init -y $time
    same "$(linux_date)" 2031-07-04
done
for backend in ioperm kernel; do
    for date in 1999-01-02 2070-03-04; do
        ok time set $date --backend $backend
        same "$(linux_date)" $date
        exits 1 undo
    done
done
finish
