# shellcheck shell=sh
# roms: award4 award6-language colour winbios ami6
# qemu: -icount shift=2,sleep=off -machine q35
# qemu: -object memory-backend-file,id=a,size=128K,mem-path=root/roms/award6-language -device ivshmem-plain,memdev=a,addr=10
# qemu: -object memory-backend-file,id=b,size=128K,mem-path=root/roms/winbios -device ivshmem-plain,memdev=b,addr=11
# qemu: -object memory-backend-file,id=c,size=128K,mem-path=root/roms/ami6 -device ivshmem-plain,memdev=c,addr=12
# The machine's own ROM is used with no option. tests/rom/ says what the ROMs hold. Their tables are
# planted in the shadow RAM at F0000h, and a PCI card's memory stands in for the flash.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

# pci SLOT OFFSET HEX: writes to a device's configuration.
pci() { echo "$3" | xxd -r -p | dd of="/sys/bus/pci/devices/0000:00:$1.0/config" bs=1 seek=$(($2)) 2>/dev/null; }
resident() { runs 0 dd if="/roms/$1.f000" of=/dev/mem bs=65536 seek=15 conv=notrunc; }

# flash SLOT: moves that card's memory to the last 128 KiB below 4 GiB, and the others away.
flash() {
    for card in 10 11 12; do pci $card 4 00; done
    [ "$1" != none ] || return 0
    pci "$1" 0x18 0000feff00000000 && pci "$1" 4 02
}

# sum_of FIRST LAST...: by nvramtool's copy of the RAM.
sum_of() {
    ram_by_nvramtool | {
        total=0 at=14
        while read -r byte; do
            if [ $at -ge $(($1)) ] && [ $at -le $(($2)) ] && ! { [ $at -ge $((${3:-0})) ] && [ $at -le $((${4:-0})) ]; }; then
                total=$((total + 0x$byte))
            fi
            at=$((at + 1))
        done
        printf %04x $total
    }
}

# machine FAMILY: its tables, and RAM in which its sums hold.
machine() {
    resident "$1"
    case $1 in
    award*) range='0x41 0x5b' high=5c low=5d ;;
    colour) range='0x34 0x5a 0x3e 0x3f' high=3e low=3f ;;
    *) range='0x37 0x5a 0x3e 0x3f' high=3e low=3f ;;
    esac
    for at in 38 39 3a 3b 3c 3d 3e 43 44 45; do poke $at 00; done
    poke 13 00 && poke 41 01 && poke 42 06 && poke 46 05 && poke 5a 21
    sum=$(sum_of 0x10 0x2d) && poke 2e "${sum%??}" && poke 2f "${sum#??}"
    # shellcheck disable=SC2086 # addresses
    sum=$(sum_of $range) && poke $high "${sum%??}" && poke $low "${sum#??}"
}

# kept REGISTER VALUE: the write arrived, and both sums hold.
kept() {
    same "$(peek "$1")" "$2"
    same "$(peek 2e)$(peek 2f)" "$(sum_of 0x10 0x2d)"
    # shellcheck disable=SC2086
    same "$(peek $high)$(peek $low)" "$(sum_of $range)"
}

has_names() {
    ok cmos show
    shows "# BIOS: $1, 03/14/97" && shows 'boot_up_numlock_status = On' && shows 'cpu_warning_temperature = 50°C'
    same "$err" ''
    ok cmos set 'IDE HDD Block Mode=Enabled'
    kept 41 09
}

has_sums_alone() {
    ok cmos show
    shows "# BIOS: $1, 03/14/97" && lacks "$out" boot_up_numlock_status
    says '--rom with a copy of its ROM'
    exits 2 cmos set ide_hdd_block_mode=Enabled
    ok nvram write 0x50 0x44
    same "$(echo "$err" | grep -ce warning -e --rom)" 0
    kept 50 44
    ok nvram write 0x50 0
}

pci 00 0x90 30 # unlocks the shadow RAM

## The names are resident.
machine colour && has_names 'AMI colour'
machine award4 && has_names 'Award 4.5x'
ok status
shows 'valid: at, rom-5c'
ok cmos show --json
same "$(field fits)" true

# Every kind of write keeps the ROM's sum.
for backend in ioperm devport kernel; do
    poke 50 00 && machine award4
    ok --backend $backend nvram write 0x50 0x77
    kept 50 77
    ok --backend $backend time set 1999-01-02 --century 0x58
    kept 58 19
    ok --backend $backend time set 2031-07-04 --century 0x58
    kept 58 20
done
ok backup saved
ok nvram fill 0x11 0x50 4 --yes && kept 53 11
ok undo && kept 50 77
ok reg write 0x50 0x12 --yes && kept 50 12
poke 50 13
exits 1 cmos checksum
shows rom-5c
ok cmos checksum --fix rom && kept 50 13
ok restore saved --yes && kept 50 77

# Reading the clock does not wait for the ROM, and a fake or an image has nothing to do with it.
opened() { runs 0 strace -e trace=open,openat rtctool "$@"; }
opened cmos get halt_on && says /dev/mem
opened time get && lacks "$err" /dev/mem
ok fake create chip --chip ds12887
for target in --fake=chip --image=saved; do
    opened $target cmos show && lacks "$err" /dev/mem && lacks "$out" numlock
done

## The names stay packed. They come from the flash, unless it has another BIOS or none.
while read -r family slot other name; do
    machine "$family"
    flash none && has_sums_alone "$name"
    flash "$other" && has_sums_alone "$name"
    prints On cmos get --value boot_up_numlock_status --rom "/roms/$family"
    flash "$slot" && has_names "$name"
done <<END
award6-language 10 11 Award 6.00
winbios 11 12 AMI WinBIOS
ami6 12 10 AMIBIOS 6
END
flash none
finish
