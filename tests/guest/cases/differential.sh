# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off
# The same register scripts on the fake and on QEMU's RTC, with the kernel's driver out of the way.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh
echo /sys/bus/pnp/drivers/rtc_cmos/00:* | sed 's|.*/||' >/sys/bus/pnp/drivers/rtc_cmos/unbind
holds test ! -e /dev/rtc0

on_both() {
    rtctool fake create chip --chip ds12885 --manual --force >/dev/null
    ok reg script script -y --fake chip
    fake=$out
    ok reg script script -y
}

# A clock in a random mode, just before a random carry; then accesses, and sleeps of whole seconds.
# It steers clear of the differences that are listed below.
generate() {
    awk -v x="$1" 'function r(n) { x = (x * 75 + 74) % 65537; return x % n }
        function code(v) { return sprintf("%02x", binary ? v : int(v / 10) * 16 + v % 10) }
        function hour(h) { return h24 ? code(h) : sprintf("%02x", (binary ? (h + 11) % 12 + 1 : int(((h + 11) % 12 + 1) / 10) * 16 + ((h + 11) % 12 + 1) % 10) + (h >= 12) * 128) }
        function alarm(v) { return r(3) ? code(v) : sprintf("%02x", 192 + r(64)) }
        function enables() { return sprintf("%02x", r(4) * 16 + binary * 4 + h24 * 2) }
        BEGIN {
            r(1); binary = r(2); h24 = r(2); y = 2000 + r(99); m = 1 + r(12)
            d = r(3) ? 28 + (m == 2 ? y % 4 == 0 : 2 + (m + int(m / 8)) % 2) : 1 + r(28)
            h = r(3) ? 11 + 12 * r(2) : r(24); s = 45 + r(15)
            z = m < 3 ? y - 1 : y
            weekday = (z + int(z / 4) - int(z / 100) + int(z / 400) + substr("032503514624", m, 1) + d) % 7 + 1
            printf "W 0b %02x\nW 0a 60\n", 128 + binary * 4 + h24 * 2
            print "W 00 " code(s) "\nW 02 " code(59) "\nW 04 " hour(h) "\nW 06 " code(weekday) "\nW 07 " code(d)
            print "W 08 " code(m) "\nW 09 " code(y % 100) "\nW 32 " code(20)
            print "W 01 " alarm(r(60)) "\nW 03 " alarm(r(2) * 59) "\nW 05 " (h24 ? alarm((h + r(2)) % 24) : "ff")
            print "W 0b " enables() "\nW 0a 20\nR 0c"
            for (i = 0; i < 60; i++) {
                k = r(10)
                if (k < 2) print "S " (1 + r(20)) "000000"
                else if (k < 3) { a = sprintf("%02x", 56 + r(72)); printf "W %s %02x\nR %s\n", a, r(256), a }
                else if (k < 4) print r(2) ? "W 0b " enables() : sprintf("W 0%s %02x", r(2) ? "c" : "d", r(256))
                else if (k < 6) print "R 0c"
                else printf "R %02x\n", r(14)
            }
        }'
}

seeds=15
[ ! -f /soak ] || seeds=150
for seed in $(seq $seeds); do
    generate "$seed" >script
    on_both
    ran="seed $seed"
    # The first read only clears the flags of the script before.
    echo "$fake" | tail -n +2 >ours
    echo "$out" | tail -n +2 >theirs
    holds diff ours theirs
done

# differs WHAT SCRIPT DATASHEET QEMU: where they part, the fake follows the datasheet.
differs() {
    echo "W 0b 82; W 0a 60; W 00 00; W 02 30; W 04 15; W 06 06; W 07 04; W 08 07; W 09 31; W 32 20; W 37 20
        W 01 00; W 03 00; W 05 00; W 0b 02; W 0a 20; R 0c; $2" | tr ';' '\n' >script
    on_both
    ran=$1
    same "$(echo "$fake" | tail -n 1) / $(echo "$out" | tail -n 1)" "$3 / $4"
}
differs 'PF comes without PIE' 'W 0a 26; S 10000; R 0c' 'R 0c 40' 'R 0c 00'
differs 'DV=000 stops the oscillator' 'W 0a 00; S 3000000; R 00' 'R 00 00' 'R 00 03'
differs 'the weekday is a counter of its own' 'W 06 02; S 1000000; R 06' 'R 06 02' 'R 06 06'
differs 'a change of mode converts nothing' 'W 0b 06; R 02' 'R 02 30' 'R 02 1e'
differs 'time goes on under SET' 'W 0b 82; S 3000000; W 0b 02; S 1000000; R 00' 'R 00 04' 'R 00 01'
differs '37h is RAM' 'W 37 19; R 32' 'R 32 20' 'R 32 19'
differs 'DSE works' 'W 0b 83; W 00 59; W 02 59; W 04 23; W 06 07; W 07 05; W 08 04; W 0b 03; S 3600000000; S 3601000000; R 04' 'R 04 03' 'R 04 02'
finish
