# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -cpu qemu64,vendor=GenuineIntel -no-hpet
# The same lines as bench.sh, for hctosys on a machine with no HPET, and then with no driver bound.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh
ours=/usr/sbin/rtctool-static
printf '0.0 0 0.0\n0\nUTC\n' >/etc/adjtime

synced() {
    label=$1
    shift
    stopwatch shift $((3000000 + phase * 377))
    figures=$(stopwatch run "$phase" "$@") || exit 1
    echo "$label $figures $(stopwatch offset)"
}

phases='20 103 186 269 352 435 518 601 684 767 850 933'
for phase in $phases; do
    synced "no-hpet rtctool" $ours time hctosys --backend kernel
    synced "no-hpet hwclock" /usr/bin/hwclock --hctosys
    echo "interrupt late $(stopwatch interrupt)"
done
cd /sys/bus/pnp/drivers/rtc_cmos && echo 00:* >unbind || exit 1
for phase in $phases; do
    synced "unbound rtctool" $ours time hctosys
    synced "unbound hwclock" /usr/bin/hwclock --hctosys --directisa
    echo "unbound naps $(stopwatch run "$phase" /usr/bin/stopwatch naps)"
done
for phase in 30 130 330; do
    echo "periodic $phase $(stopwatch periodic $phase)"
done
