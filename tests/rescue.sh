# shellcheck shell=sh
# For the tests that take a machine's settings away in QEMU. They need pc.sh and rom.sh.
# shellcheck disable=SC2154 # the variables are host.sh's

# QEMU's monitor reads the RAM through the ports, into ram.bin.
# shellcheck disable=SC2317 # await calls it
has_all_bytes() { [ "$(grep -c 'portb\[0x0071\]' monitor.out)" = $((reads * 128)) ]; }
read_ram() {
    seq 0 127 | sed 's,.*,o /b 0x70 &\ni /b 0x71,' >&4
    reads=$((${reads:-0} + 1))
    await has_all_bytes
    sed -n 's/.*portb\[0x0071\] = 0x//p' monitor.out | tail -n 128 | xxd -r -p >ram.bin
}

# fill_ram HEX: the same way, as a dead battery would leave it. In QEMU 32h and 37h are the clock's.
fill_ram() {
    seq 14 127 | sed "/^5[05]$/d; s,.*,o /b 0x70 &\no /b 0x71 0x$1," >&4
    read_ram
}

# boot_disk FILE CYLINDERS HEADS SECTORS [CYLINDERS HEADS SECTORS]: a drive, and the geometry that it
# was partitioned with, if that differs. It boots to 'the last sector' only if the BIOS has that one.
boot_disk() {
    boot_file=$1 drive_bytes=$(($2 * $3 * $4 * 512))
    shift $(($# - 3))
    disk "$boot_file" "80 010100 06 $(printf %02x $(($2 - 1)) $(($3 | ($1 - 1) >> 8 << 6)) $((($1 - 1) & 255)))" \
        "$(le16 "$3")0000$(le16 $((($1 * $2 * $3 - $3) & 65535)))$(le16 $((($1 * $2 * $3 - $3) >> 16)))"
    runs 0 nasm -Werror -o boot.bin "$tests/legacy/lastsector.asm"
    dd if=boot.bin of="$boot_file" conv=notrunc status=none
    truncate -s "$drive_bytes" "$boot_file"
    put "$boot_file" $((($1 * $2 * $3 - 1) * 512)) "$(printf 'the last sector\r\nrtctool> ' | xxd -p)"
}

# boots_from_disk: with no key pressed; and then from floppy.img again.
boots_from_disk() {
    printf '%s\n' 'eject -f floppy0' system_reset >&4
    listen
    shows 'the last sector'
    printf '%s\n' 'change floppy0 floppy.img raw' system_reset >&4
    listen
}
