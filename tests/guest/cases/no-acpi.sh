# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -machine pc,acpi=off -cpu qemu64,vendor=GenuineIntel
# A PC whose firmware names no century. QEMU keeps a live one at 32h all the same.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

holds test ! -e /sys/firmware/acpi/tables/FACP
ok nvram test -y
same "$err" ''
prints 2031-07-04 time get --format +%F
same "$(peek 32)" 20
ok time set 1999-01-01
same "$err $(peek 09) $(peek 32)" ' 99 20'

ok cmos checksum --fix at
ok status
shows 'the BIOS will read the year 2099'
for backend in ioperm kernel; do
    ok time set 1998-02-03T04:05:00Z --backend $backend
    same "$(peek 02) $(peek 09) $(peek 32)" '05 98 19'
    ok time set 2031-07-04T15:30:00Z --backend $backend
    same "$err $(peek 02) $(peek 09) $(peek 32)" ' 30 31 20'
done
finish
