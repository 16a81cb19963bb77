# shellcheck shell=sh
# Makes BIOS ROMs and partition tables for the tests.

le16() { printf %02x%02x $(($1 & 255)) $(($1 >> 8)); }

# row CYLINDERS HEADS PRECOMPENSATION LANDING SECTORS: of a disk table, in hex.
row() { printf '%s%02x0000%s0000000000%s%02x00' "$(le16 "$1")" "$2" "$(le16 "$3")" "$(le16 "$4")" "$5"; }

# bios FILE VENDOR DATE [TABLE_OFFSET]: 64 KiB of code-like bytes. The table has types 1 to 3 and 40.
bios() {
    head -c 65536 /dev/zero | tr '\0' '\351' >"$1"
    put "$1" 0xfbc "$(printf %s "$2" | xxd -p)"
    put "$1" 0xfff5 "$(printf %s "$3" | xxd -p)"
    [ -n "${4:-}" ] || return 0
    put "$1" "$4" "$(row 306 4 128 305 17)$(row 615 4 300 615 17)$(row 615 6 300 615 17)$(printf %01408d 0)"
    put "$1" $(($4 + 39 * 16)) "$(row 820 6 65535 820 26)"
}

# disk FILE ENTRY...: a first sector with these partitions, in hex.
disk() {
    head -c 512 /dev/zero >"$1"
    put "$1" 510 55aa
    disk_file=$1
    shift
    put "$disk_file" 446 "$*"
}

# One partition on all but the last cylinder of 820/6/26.
export type_40_partition='80 010100 06 05da32 1a000000 faf20100'

# setup_rom FAMILY FILE: a ROM with Setup's tables, dated 03/14/97, with disk types 1 to 3 and 40.
# FILE.f000 gets the 64 KiB that it would leave at F0000h. tests/rom/award.sh and ami.sh
# describe the families, and tests/rom/tables/ lists their options as romdump prints them.
export rom_families='award4 award4-plain award6 award6-language asus colour colour-early winbios ami6 ami7'
setup_rom() (
    # shellcheck source=tests/rom/parts.sh
    . "${tests:?}/rom/parts.sh"
    # shellcheck source=tests/rom/award.sh
    . "$tests/rom/award.sh"
    # shellcheck source=tests/rom/ami.sh
    . "$tests/rom/ami.sh"
    family=$1 file=$(realpath "$2") work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    cd "$work" || exit 1
    bios f000 '' 03/14/97 0xe401
    case $family in
    award* | asus) award_rom ;;
    colour*) colour_rom ;;
    *) modular_ami_rom ;;
    esac >"$file"
    cp f000 "$file.f000"
)

# seal_award FILE; seal_ami FILE FIRST [LAST]: the sums of those ROMs, worked out here.
seal_award() { seal "$1" 0x10 0x2d 0x2e && seal "$1" 0x41 0x5b 0x5c; }
seal_ami() {
    seal "$1" 0x10 0x2d 0x2e
    put "$1" 0x3e 0000 && cp "$1" part && seal part "$2" "${3:-0x5a}" 0x3e && put "$1" 0x3e "$(bytes part 0x3e 2)"
}
