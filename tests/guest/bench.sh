# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -cpu qemu64,vendor=GenuineIntel
# Prints a line for each run: JOB TOOL WALL_US CPU_US PEAK_KIB [ERROR_US]
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh
export NO_COLOR=1
ours=/usr/sbin/rtctool-static
peer=/usr/bin/hwclock
printf '0.0 0 0.0\n0\nUTC\n' >/etc/adjtime

timed() {
    label=$1
    shift
    figures=$(stopwatch run "$phase" "$@" 2>/tmp/errors) || { cat /tmp/errors >&2 && exit 1; }
    echo "$label $figures"
}

# The system clock starts out wrong, by a different fraction of a second each time.
synced() {
    stopwatch shift $((3000000 + phase * 377))
    line=$(timed "$@") || exit 1
    echo "$line $(stopwatch offset)"
}

for phase in 20 103 186 269 352 435 518 601 684 767 850 933; do
    timed "read rtctool" $ours time get
    timed "read empty" /usr/bin/empty
    timed "read hwclock" $peer --show
    timed "read busybox" /bin/busybox hwclock -r
    timed "dump rtctool" $ours dump --format hex --upper
    timed "dump nvramtool" /usr/bin/nvramtool -x
    synced "hctosys rtctool" $ours time hctosys
    synced "hctosys hwclock" $peer --hctosys --directisa
    synced "hctosys-dev rtctool" $ours time hctosys --backend kernel
    synced "hctosys-dev hwclock" $peer --hctosys
    synced "systohc rtctool" $ours time systohc
    synced "systohc hwclock" $peer --systohc --directisa
done

# With no driver bound, nothing else can use the chip.
cd /sys/bus/pnp/drivers/rtc_cmos && echo 00:* >unbind && cd /tmp || exit 1
echo "accesses read $($ours nvram read --trace 2>&1 | grep -c '^[RW] ')"
echo "accesses write $($ours nvram write 0x50 0x5a --trace 2>&1 | grep -c '^[RW] ')"
