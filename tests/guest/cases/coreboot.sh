# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -machine q35
# A coreboot table is planted in memory, and nvramtool, which finds it too, is the witness.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

# word NUMBER...: little-endian, in hex.
word() { for n; do printf %02x $((n & 255)) $((n >> 8 & 255)) $((n >> 16 & 255)) $((n >> 24 & 255)); done; }

# ip_sum HEX
ip_sum() {
    total=0
    for n in $(echo "$1" | xxd -r -p | od -An -v -tu2); do total=$((total + n)); done
    echo $((~((total - 1) % 65535 + 1) & 65535))
}

# table RECORDS COUNT: a header and its records, in hex.
table() {
    rest=$(word $((${#1} / 2)) "$(ip_sum "$1")" "$2")
    echo "4c42494f$(word 24 "$(ip_sum "4c42494f$(word 24 0)$rest")")$rest$1"
}

# plant ADDRESS HEX: by mapping, as /dev/mem cannot be written past the end of RAM.
plant() {
    at=$(($1))
    for n in $(echo "$2" | xxd -r -p | od -An -v -tu4); do
        devmem $at 32 "$n"
        at=$((at + 4))
    done
}

# The sum covers the century at 32h, as it does on many boards.
printf '%s\n' entries '0 120 r 0 reserved_memory' '392 1 e 1 fan_quiet' '448 4 h 0 retries' \
    '984 16 h 0 check_sum' enumerations '1 0 Off' '1 1 On' checksums 'checksum 392 463 984' >board.layout
runs 0 nvramtool -y board.layout -L board.bin
options=$(xxd -p board.bin | tr -d '\n')

# witness: nvramtool finds the sum right, and so do we, from the ports.
witness() {
    runs 0 nvramtool -a
    same "$err" ''
    total=0
    for at in 31 32 33 34 35 36 37 38 39; do total=$((total + 0x$(peek $at))); done
    same "$(peek 7b)$(peek 7c)" "$(printf %04x $total)"
}

# No table yet: the ROM is SeaBIOS's, and the layout the AT's.
ok cmos show
shows 'BIOS: SeaBIOS' && shows 'floppy_a ='

# As on a real board: a stub in low memory forwards to the table, in reserved memory above the RAM.
high=0x0fff8000
plant $high "$(table "$options" 1)"
stub=$(table "$(word 0x11 16 $high 0)" 1)
plant 0x600 "$stub"
runs 0 nvramtool -w fan_quiet=On -w retries=5
witness
theirs=$out
prints "$theirs" cmos show
prints 'retries = 0x5' cmos get retries
prints 0x20 cmos get --value century
ok status
lacks "$out" 'no known checksum'
ok cmos checksum
shows coreboot

for backend in ioperm devport kernel; do
    ok --backend $backend cmos set fan_quiet=off retries=9
    witness
    shows 'fan_quiet = Off' && shows 'retries = 0x9'
    ok --backend $backend nvram write 0x38 3
    witness
    shows 'retries = 0x3'
done
ok backup saved
ok nvram fill 0x11 0x38 2 --yes
witness
ok undo
witness
ok nvram write 0x39 0x40 --layout at
witness
ok time set 1999-01-02
same "$(peek 32)" 19
witness
ok restore saved --yes
witness
shows 'retries = 0x3'
ok time systohc
same "$(peek 32)" 20
witness
for date in 1998-03-04 2031-07-04; do
    ok time set $date --backend kernel
    same "$(peek 32)" "${date%????????}"
    witness
done
ok cmos reset --yes
nvramtool -a >/dev/null 2>complaint
holds grep -q checksum complaint
ok undo
witness

# A fake and an image have nothing to do with this machine's firmware.
ok fake create chip --chip ds12887
for target in --fake=chip --image=saved; do
    ok $target cmos show
    lacks "$out" fan_quiet && lacks "$out" SeaBIOS
done

# A table with a wrong checksum, or one that forwards to itself, is ignored.
for bad in "${stub%??}01" "$(table "$(word 0x11 16 0x600 0)" 1)"; do
    plant 0x600 "$bad"
    exits 2 cmos get retries
done

# An entry of an unknown type loses the names, but not the checksum.
plant 0x600 "$(table "$(echo "$options" | sed 's/0400000068/0400000078/')" 1)"
ok nvram write 0x38 4
says 'is not used'
plant 0x600 "$(table "$options" 1)"
witness

# Without /dev/mem nothing is said, and sysfs serves if the kernel offers the table there.
mv /dev/mem /dev/hidden
ok cmos get floppy_a
same "$err" ''
exits 2 cmos get retries
mount -t tmpfs tmpfs /sys/bus
mkdir -p /sys/bus/coreboot/devices/cbmem-43425442
table "$options" 1 | xxd -r -p >/sys/bus/coreboot/devices/cbmem-43425442/mem
ok cmos set retries=6
umount /sys/bus
mv /dev/hidden /dev/mem
witness
shows 'retries = 0x6'

# With the BIOS's shadow RAM unlocked, a table can be planted there, and disk types too.
plant 0x600 00000000
printf '\060' | dd of=/sys/bus/pci/devices/0000:00:00.0/config bs=1 seek=$((0x90)) 2>/dev/null
plant 0xf1ff0 "$(table "$options" 1)"
ok nvram write 0x38 7
witness
shows 'retries = 0x7'
plant 0xf3000 "$(word 0x40132 0x8000 0 0x110131 0x40267 0x12c00 0 0x110267 0x60267 0x12c00 0 0x110267 \
    0x60334 0xffff00 0 0x1a0334 -1 -1 -1 -1)"
ok cmos disks --fit 820/6/26 --json
same "$(field source) $(field type)" 'rom 4'
ok --fake chip cmos disks --json
same "$(field source)" standard
finish
