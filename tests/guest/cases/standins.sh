# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -cpu qemu64,vendor=GenuineIntel
# scripts
# The stand-ins beside util-linux's hwclock and rtcwake, and under the boot scripts that call those.
# Time here is counted in instructions, so both programs meet the same clocks however busy the host is.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

mkdir -p /sbin && ln -s /usr/sbin/rtctool /sbin/hwclock && ln -s /usr/sbin/rtctool /sbin/rtcwake
ln -s /usr/share/zoneinfo/Europe/Berlin /etc/localtime
export TZ=Europe/Berlin
rtc=/sys/class/rtc/rtc0 start=1940945400 compared=0 stopped=

# prepare STATE: the RTC shows 15:30:00, the system clock is 1000 s ahead, and an alarm is armed.
prepare() {
    rm -f /etc/adjtime
    TZ=UTC hwclock --systz --utc --noadjfile
    case $1 in
    utc) printf '0.0 0 0.0\n0\nUTC\n' ;;
    local) printf '0.0 0 0.0\n0\nLOCAL\n' ;;
    drift) printf '20.0 1940081400 0.0\n1940081400\nUTC\n' ;;
    esac >/tmp/adjtime
    [ ! -s /tmp/adjtime ] || mv /tmp/adjtime /etc/
    [ -z "$stopped" ] || { poke 08 07 && poke 0b 02; }
    stopped=
    echo 0 >$rtc/wakealarm
    date -s @$start >/dev/null && busybox hwclock -wu && date -s @$((start + 1000)) >/dev/null
    case $1 in
    invalid) poke 0b 82 && poke 08 13 && stopped=yes ;; # QEMU keeps a 13th month only while SET is on
    unarmed) ;;
    *) echo $((start + 30000)) >$rtc/wakealarm ;;
    esac
}

# What a call has left: the RTC's lead, the system clock in hundreds of seconds, and the adjtime file.
clocks() {
    now=$(date +%s)
    echo "$(($(cat $rtc/since_epoch 2>/dev/null || echo "$now") - now)) $(((now - start + 50) / 100))00"
    cat /etc/adjtime 2>/dev/null
}

# observe STATE COMMAND...: sets $exact, and $rough, whose numbers may be a second out.
observe() {
    prepare "$1"
    shift
    ran=$*
    out=$("$@" 2>/tmp/stderr)
    exact="exit $? ${out%.??????+02:00}"
    rough=$(clocks)
    err=$(cat /tmp/stderr)
    exact="$exact, ${err:+complains,} alarm $(cat $rtc/wakealarm), zone $(stopwatch zone)"
}

# shellcheck disable=SC2317 # called through holds
agree() {
    awk -v ours="$1" -v theirs="$2" 'BEGIN {
        count = split(ours, a)
        if (count != split(theirs, b)) exit 1
        for (i = 1; i <= count; i++)
            if (a[i] ~ /^[A-Z]/ ? a[i] != b[i] : a[i] - b[i] > 1 || b[i] - a[i] > 1) exit 1
    }'
}

while read -r state program call; do
    eval "set -- $call"
    observe "$state" "/usr/bin/$program" "$@"
    their_exact=$exact their_rough=$rough
    observe "$state" "/sbin/$program" "$@"
    same "$exact" "$their_exact"
    holds agree "$rough" "$their_rough"
    compared=$((compared + 1))
done <<EOF
none hwclock
local hwclock --rtc=/dev/rtc0 --show
drift hwclock -ur --directisa
drift hwclock --get
none hwclock --systohc
utc hwclock -w --local
local hwclock -wu -f /dev/rtc0
none hwclock --systohc --utc --noadjfile
drift hwclock --systohc --update-drift
invalid hwclock --systohc
invalid hwclock --set --date '2031-07-04 18:00' --rtc /dev/rtc0
local hwclock --set --date today
drift hwclock --set --date '2031-07-04 17:40' --update-drift
drift hwclock --hctosys
none hwclock -s --localtime --noadjfile
none hwclock --systz --utc --noadjfile
local hwclock --systz --rtc=/dev/missing
drift hwclock --adjust
none hwclock --adjust --localtime
invalid hwclock --hctosys
none hwclock --rtc /dev/missing
none hwclock --systohc --noadjfile
none hwclock -rw
none rtcwake -m show
unarmed rtcwake -m show -u
local rtcwake -m show
utc rtcwake -m disable
utc rtcwake -m no -s 600
local rtcwake -m no -s 600 -d rtc0
utc rtcwake -m no -t $((start + 4000))
utc rtcwake -m no -l -t $((start + 4000)) -d /dev/rtc0
utc rtcwake -m no --date '2031-07-05 07:00'
local rtcwake -a -m no --date 20310705070000
utc rtcwake -m no --date +5min
utc rtcwake -m no --date tomorrow -A /missing
utc rtcwake -m no --date 23:00
utc rtcwake -m no --date 07:00
utc rtcwake -m no -t $((start + 500))
utc rtcwake -m on -s 2
utc rtcwake -n -m disk -s 60
utc rtcwake -m standby -s 60
utc rtcwake -m no
utc rtcwake -m no -s 60 -d rtc7
none rtcwake --list-modes
EOF
echo "$compared calls compared"

for program in /usr/bin/hwclock /sbin/hwclock; do
    observe local $program --verbose
    shows 'Hw clock time : 2031/07/04 15:30:01 = 1940938201 seconds since 1969'
done

# script STATE COMMAND...: a boot script leaves the same with our link as with util-linux's program.
script() {
    ln -sf /usr/bin/hwclock /sbin/hwclock
    observe "$@"
    their_exact=$exact their_rough=$rough
    ln -sf /usr/sbin/rtctool /sbin/hwclock
    observe "$@"
    same "${exact%%updated to*}" "${their_exact%%updated to*}"
    same "${exact##*,}$err" "${their_exact##*,}"
    holds agree "$rough" "$their_rough"
}
mkdir -p /lib/lsb && cp /scripts/init-functions /lib/lsb/
script none sh /scripts/hwclock.sh stop
same "$(sed -n 3p /etc/adjtime)" UTC
script local sh /scripts/hwclock.sh show
shows '2031-07-04 15:30:0'
script local sh /scripts/hwclock-set /dev/rtc0
within $(($(date +%s) - start)) -7200 -7190

# openrc CLOCK ADJFILE ACTION: runs the service, with the few functions that openrc-run would give it.
# shellcheck disable=SC2317 # called through script
openrc() {
    clock=$1 clock_adjfile=$2 sh -c 'hwclock() { /sbin/hwclock "$@"; }
        yesno() { [ "${1:-}" = YES ]; }; ebegin() { echo "$*"; }; eend() { echo "status $1"; }
        . /scripts/openrc && "$0"' "$3"
}
if [ -f /scripts/openrc ]; then
    for settings in 'UTC NO' 'local YES'; do
        for action in start stop; do
            # shellcheck disable=SC2086 # two words
            script drift openrc $settings $action
            shows 'status 0'
        done
    done
    script utc openrc UTC NO show
else
    skip "OpenRC's service, as RTCTOOL_OPENRC does not name a copy of its init.d/hwclock.in"
fi
finish
