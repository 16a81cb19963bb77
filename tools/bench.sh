#!/bin/sh
# Runs the static build beside its peers in one guest, and prints the table in docs/benchmark.md.
set -eu
echo 'int main(void) { return 0; }' | musl-gcc -Os -static -no-pie -s -x c -o build/guest/bin/empty -
: >build/bench.txt
for script in bench bench-ticks; do
    RTCTOOL=$PWD/build/package/rtctool-static BUILD=$PWD/build GUEST_TIMEOUT=3000 \
        sh tests/guest/boot.sh tests/guest/$script.sh >>build/bench.txt || {
        cat build/bench.txt
        exit 1
    }
done

# figure JOB TOOL COLUMN median|max: of the sizes in that column.
figure() {
    awk -v job="$1" -v tool="$2" -v column="$3" '$1 == job && $2 == tool { print ($column < 0 ? -$column : $column) }' build/bench.txt |
        sort -n | awk -v how="$4" '{ x[NR] = $1 }
            END { print how == "max" ? x[NR] : (x[int((NR + 1) / 2)] + x[int(NR / 2) + 1]) / 2 }'
}

# row TITLE JOB PEER COLUMN median|max UNIT DIVISOR
row() {
    awk -v title="$1, $5" -v peer="$3" -v unit="$6" -v divisor="$7" \
        -v ours="$(figure "$2" rtctool "$4" "$5")" -v theirs="$(figure "$2" "$3" "$4" "$5")" 'BEGIN {
        digits = divisor > 1 ? 1 : 0
        printf "| %s | %." digits "f %s | %s %." digits "f %s | %.3f |\n",
            title, ours / divisor, unit, peer, theirs / divisor, unit, ours / theirs }'
}

echo "| job | rtctool | peer | ratio |"
echo "| --- | --- | --- | --- |"
row "read the time" read hwclock 3 median ms 1000
row "read the time" read busybox 3 median ms 1000
row "read the time" read empty 3 median ms 1000
row "hctosys error, ports" hctosys hwclock 6 median µs 1
row "hctosys error, ports" hctosys hwclock 6 max µs 1
row "hctosys error, /dev/rtc" hctosys-dev hwclock 6 median µs 1
row "hctosys error, /dev/rtc" hctosys-dev hwclock 6 max µs 1
row "hctosys CPU, ports" hctosys hwclock 4 median ms 1000
row "hctosys CPU, /dev/rtc" hctosys-dev hwclock 4 median ms 1000
row "hctosys error, /dev/rtc, no HPET" no-hpet hwclock 6 median µs 1
row "hctosys CPU, /dev/rtc, no HPET" no-hpet hwclock 4 median ms 1000
row "hctosys error, no driver" unbound hwclock 6 median µs 1
row "hctosys CPU, no driver" unbound hwclock 4 median ms 1000
row "hctosys CPU, no driver" unbound naps 4 median ms 1000
row "hctosys wait, ports" hctosys hwclock 3 max ms 1000
row "systohc error" systohc hwclock 6 median µs 1
row "systohc error" systohc hwclock 6 max µs 1
row "systohc CPU" systohc hwclock 4 median ms 1000
row "dump the RAM" dump nvramtool 3 median ms 1000
row "peak memory, reading" read hwclock 5 max KiB 1
row "peak memory, systohc" systohc hwclock 5 max KiB 1
tests/bench/unpack.sh
echo
echo "| measure | rtctool |"
echo "| --- | --- |"
tools/footprint.sh
echo "| register accesses, nvram read | $(figure accesses read 3 max) |"
echo "| register accesses, writing one byte | $(figure accesses write 3 max) |"
echo "| the update interrupt's delay, no HPET, median | $(figure interrupt late 3 median) µs |"
awk '$1 == "periodic" { list = list sep sprintf("%d ms if started at %d", $3 / 1000, $2); sep = "; " }
    END { print "| the periodic flag at 2 Hz, after the tick | " list " |" }' build/bench.txt
RTCTOOL=$PWD/build/rtctool sh tests/bench/old-pc.sh
echo "Every run is in build/bench.txt."
