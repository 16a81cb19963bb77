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

# Any write to 32h or 37h changes QEMU's year, so bulk writes have to leave both out.
ok backup /tmp/real.bin --format raw
ok --image /tmp/real.bin nvram write 0x32 0x19 0x80 0 0 0 0xff
for backend in ioperm kernel; do
    for command in 'cmos reset' 'restore /tmp/real.bin' 'nvram fill 0' 'restore /tmp/real.bin'; do
        # shellcheck disable=SC2086 # a command's words
        ok $command -y --backend $backend
        same "$(peek 07) $(peek 08) $(peek 09) $(peek 32)" '04 07 31 20'
    done
    ok diff /tmp/real.bin --backend $backend
    ok cmos checksum --checksum at --backend $backend
done

# If they are written even so, the roll-back says what has become of the time.
for backend in ioperm kernel; do
    exits 6 cmos reset -y --century none --backend $backend
    says 'but the clock has gone from 2031-07-04'
    lacks "$err" 'Everything was put back'
    ok time set 2031-07-04T15:30:00Z --century 0x32 --backend ioperm
done
finish
