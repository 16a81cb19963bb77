# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -cpu qemu64,vendor=GenuineIntel
# The system clock, adjtime, the boot hooks, and the kernel back end under lockdown.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

# offset_is MICROSECONDS SLACK: the RTC's lead, by the independent stopwatch.
offset_is() { within "$(stopwatch offset)" $(($1 - $2)) $(($1 + $2)); }
knock() { stopwatch shift 7654321; }

# The first zone set after boot shifts the kernel's clock. That must not show in the result.
export TZ=Europe/Berlin
printf '0.0 0 0.0\n0\nLOCAL' >/etc/adjtime
ok time hctosys
offset_is 7200000000 2000
same "$(stopwatch zone)" -120
ok time hctosys
offset_is 7200000000 2000
date -s '2032-01-15 12:00:00' >/dev/null
ok time systohc
same "$(peek 04)" 12
offset_is 3600000000 2000
runs 0 hwclock --show
shows '2032-01-15 12:00:' && shows +01:00
knock && ok time hctosys
offset_is 3600000000 2000
same "$(stopwatch zone)" -60
export TZ=UTC

# adjtime, from hwclock to us and back: ten days at 2 s a day.
runs 0 hwclock --systohc --utc
ok status
shows 'UTC (/etc/adjtime)'
then=$(($(date +%s) - 864000))
printf '2.000000 %s 0.000000\n%s\nUTC\n' $then $then >/etc/adjtime
runs 0 hwclock --hctosys
theirs=$(stopwatch offset)
knock && ok time hctosys
offset_is -20000000 3000
offset_is "$theirs" 30000
ok time adjust
offset_is 0 2000
ok time drift --for 5s --save --json
within "$(field ppm)" -200 200
factor=$(cut -d ' ' -f 1 /etc/adjtime | head -n 1)
ok time systohc --localtime
runs 0 hwclock --show --verbose
shows 'Hardware clock is on local time' && shows "Last drift adjustment done at $(awk 'NR == 1 { print $2 }' /etc/adjtime)"
runs 0 hwclock --systohc --utc
same "$(cut -d ' ' -f 1 /etc/adjtime | head -n 1)" "$factor"
rm /etc/adjtime

for backend in ioperm devport; do
    knock && ok time systohc --verify --json --backend $backend
    within "$(field error_s)" -0.002 0.002
    offset_is 0 2000
    knock && ok time compare --json --backend $backend
    within "$(field offset_s)" -7.657 -7.652
    ok time hctosys --backend $backend
    offset_is 0 2000
done
knock && ok time hctosys --quick
offset_is 0 510000
ok time hctosys && knock
ok time hctosys --dry-run
exits 5 time hctosys --not-before 2040-01-01
poke 0b 82
exits 5 time hctosys
poke 0b 02
offset_is -7654321 1100000

mkdir ro && mount -t tmpfs -o ro tmpfs ro
ok time systohc --adjfile ro/adjtime
says read-only

# The hook for BusyBox's init.
mkdir -p /etc/default
cp /boot/default /etc/default/rtctool
knock && runs 0 /boot/rtctool.sh start
offset_is 0 2000
knock && runs 0 /boot/rtctool.sh stop
offset_is 0 2000
echo 'HCTOSYS_OPTIONS="--not-before 2050-01-01"' >/etc/default/rtctool
runs 5 /boot/rtctool.sh start
ok fake create /tmp/board --chip ds1687
echo 'RTCTOOL_OPTIONS="--fake /tmp/board"' >/etc/default/rtctool
runs 0 /boot/rtctool.sh reboot
prints 0 reg read 4A.PAB --fake board
runs 0 /boot/rtctool.sh poweroff
prints 1 reg read 4A.PAB --fake board

ok time hctosys

# From here on the ports are gone, and so is the stopwatch: hwclock is the witness.
ok cmos checksum --fix at
ok backup by-ports
echo integrity >/sys/kernel/security/lockdown
for backend in ioperm devport; do
    exits 3 time get --backend $backend
    says lockdown && says '--backend kernel'
    lacks "$err" sudo
done
ok status
shows 'kernel /dev/rtc0, driver rtc_cmos' && shows 'valid: at'
ok diff by-ports
# This machine's FADT is of revision 1, whose century the kernel ignores.
same "$(od -An -j 8 -N 1 -tu1 /sys/firmware/acpi/tables/FACP | xargs)" 1
for year in 1999 2070; do
    exits 2 time set $year-03-04
    says 'no century'
done
ok time set 2045-03-04T05:06:00Z --device /dev/rtc0
runs 0 hwclock --show
shows '2045-03-04 05:06:0'
ok time hctosys
within "$(date +%s)" 2372216760 2372216770
date -s '2033-01-01 00:00:00' >/dev/null
ok time systohc --verify --json
within "$(field error_s)" -0.005 0.005
ok time get --format unix
within $((out - $(date +%s))) -1 0

ok alarm set +1h --json
same "$(field next_unix)" "$(cat /sys/class/rtc/rtc0/wakealarm)"
ok alarm set +2h --dry-run
ok alarm get --json
within "$(field next_in_s)" 3590 3600
exits 2 alarm set +25h
ok alarm off
same "$(cat /sys/class/rtc/rtc0/wakealarm)" ''

ok cmos set floppy_b=720K
contains "$(cat /proc/driver/nvram)" 720k
contains "$(cat /proc/driver/nvram)" 'status: valid'
ok backup by-kernel
ok nvram fill 0x5a -y
ok restore by-ports -y
ok diff by-ports
exits 1 diff by-kernel
ok watch --for 1s
for command in dump 'reg read B' 'config get' 'wait update' 'probe -y' 'init -y' 'nvram write 0x32 0x19' \
    'serial --chip ds17885' 'nvram read 0x80' 'reg script -y /dev/null'; do
    # shellcheck disable=SC2086 # a command's words
    exits 4 $command
done
exits 4 alarm set '*:15:00'
exits 2 time get --device /dev/null
exits 3 time get --device /dev/rtc7
finish
