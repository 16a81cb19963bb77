# shellcheck shell=sh
# Runs at each boot of the Debian guest, and does that boot's stage.
[ -f /in-the-guest ] || {
    echo "This sets real clocks, and runs only inside the QEMU guest." >&2
    exit 1
}
scratch=/run
# shellcheck source=tests/check.sh
. /test/check.sh
stage=$(($(cat /test/stage 2>/dev/null || echo 0) + 1))
echo $stage >/test/stage

# follow WORDS: runs the block of commands in docs/boot.md that holds them.
follow() {
    awk -v words="$1" '/^```console/ { block = ""; next } /^```/ && index(block, words) { printf "%s", block; exit } { block = block $0 "\n" }' \
        /test/boot.md >/run/steps
    holds test -s /run/steps
    runs 0 sh -e /run/steps
}

# rtc_leads SECONDS: by the stopwatch, which shares no code with rtctool. The host may be busy.
rtc_leads() { within "$(/test/stopwatch offset)" $(($1 * 1000000 - 300000)) $(($1 * 1000000 + 300000)); }
log_of() { ran="journalctl $*" out=$(journalctl -b -o cat "$@"); }
zone() { ln -sf "/usr/share/zoneinfo/$1" /etc/localtime; }
unit_is() { same "$(systemctl is-active "rtctool-$1")" "$2"; }
floor() { echo "$(stat -c %Y /etc/adjtime) $(cat /etc/adjtime)"; }
next=reboot

case $stage in
1) # Installing enables nothing. The RTC is in UTC, and has been losing 2 s a day for 100 days.
    runs 0 dpkg -i /test/rtctool.deb
    same "$(systemctl is-enabled rtctool-hctosys rtctool-systohc | xargs)" 'disabled disabled'
    printf '2.0 %s 0.0\n0\nUTC\n' $(($(date +%s) - 99 * 86400)) >/etc/adjtime
    follow 'update-initramfs -u'
    follow system-shutdown
    ok fake create /run/board --chip ds1687
    ok --fake /run/board fake event aux-dead
    echo 'RTCTOOL_OPTIONS="--fake /run/board"' >/run/default
    mount --bind /run/default /etc/default/rtctool
    runs 0 /lib/systemd/system-shutdown/rtctool.sh poweroff
    prints 1 --fake /run/board reg read 4B.KSE
    umount /etc/default/rtctool
    next=poweroff
    ;;
2) # The initramfs hook alone has applied the drift.
    runs 0 dmesg
    shows 'rtctool: system clock set to 2031-07-05'
    rtc_leads -200
    follow 'systemctl enable'
    ;;
3) # The shutdown made the RTC right, and the 200 s are not added again.
    unit_is hctosys active
    rtc_leads 0
    within $(($(date +%s) - $(cut -d ' ' -f 2 /etc/adjtime | head -n 1))) 0 600
    zone Europe/Berlin
    ok time systohc --localtime
    ;;
4) # LOCAL, and then a move. From here on the initramfs hook alone sets the system clock.
    rtc_leads 7200
    runs 0 systemctl disable rtctool-hctosys
    zone America/New_York
    ;;
5)
    runs 0 dmesg
    shows '-04:00, a step of'
    rtc_leads -14400
    zone UTC
    follow 'systemctl enable'
    systemctl stop rtctool-systohc
    head -c 40 /dev/zero >/etc/adjtime
    ;;
6) # A crash left zeros in /etc/adjtime. The shutdown mends it, here by way of `sleep`.
    unit_is hctosys active
    log_of -u rtctool-hctosys
    shows '/etc/adjtime is damaged'
    rtc_leads 0
    next='rtctool sleep +1h --mode off'
    ;;
7) # The battery has died, and the RTC is in 2002. Neither hook may believe that.
    same "$(tail -n 1 /etc/adjtime)" UTC
    unit_is hctosys failed
    log_of -u rtctool-hctosys
    shows 'before the limit of 2031-07-05'
    within "$(date +%Y)" 2020 2031
    exits 5 time systohc --floor --adjfile /run/none
    says 'since systemd guessed it'
    floor >/test/floor
    ;;
8) # The shutdown has not lowered the floor. Once the time is set, the next one mends the RTC.
    same "$(floor)" "$(cat /test/floor)"
    unit_is hctosys failed
    within "$(rtctool time get --format +%Y)" 2002 2002
    runs 0 date -s 2031-08-01
    ;;
9) # Removal leaves nothing enabled, and purging takes the undo records.
    unit_is hctosys active
    same "$(date +%F)" 2031-08-01
    ok nvram write 0x50 0x5a
    runs 0 dpkg --remove rtctool
    shows 'update-initramfs: Generating'
    same "$(find /etc/systemd /etc/initramfs-tools /lib/systemd/ -name '*rtctool*')" ''
    same "$(systemctl list-units --all --no-legend --state=active 'rtctool*')" ''
    holds test -d /var/lib/rtctool
    runs 0 dpkg --purge rtctool
    same "$(find /var/lib /etc -name '*rtctool*')" ''
    echo 'all stages ran'
    next=poweroff
    ;;
*) next=poweroff ;;
esac
echo "stage $stage: $passed passed, $failed failed"
$next 2>/dev/null || { echo "FAIL: $next" && poweroff; }
