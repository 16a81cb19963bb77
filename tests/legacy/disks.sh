# shellcheck shell=sh
# ROMs, partition tables and coreboot's table, under DOS and from the floppy.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
for tool in qemu-system-i386 dosbox mcopy "$top/build/package/RTCTOOL.EXE"; do
    [ -f "$tool" ] || command -v "$tool" >/dev/null || { skip "$tool is missing" && finish; }
done

# The table lies past 64 KiB of the file, and in no cluster's first byte.
bios half 'American Megatrends' 06/06/92 0xe401
head -c 65536 /dev/zero | cat - half >PC.ROM
disk DISK.IMG "$type_40_partition"
truncate -s $((820 * 6 * 26 * 512)) DISK.IMG
type_40='40    820        6      26       none'

cp "$top/build/package/RTCTOOL.EXE" .
SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy HOME=$PWD timeout 60 dosbox -c 'mount c .' -c c: \
    -c 'rtctool cmos disks --rom pc.rom --fit disk.img >fit.txt' -c exit >/dev/null 2>&1
out=$(cat FIT.TXT)
shows "$type_40"

# The floppy, with a stub in low memory that forwards to a table at 16 MiB.
cp "$top/build/package/rtctool-1440.img" floppy.img
mcopy -i floppy.img PC.ROM ::
ip_sum() { od -An -v -tu2 "$1" | awk '{ for (i = 1; i <= NF; i++) s += $i } END { print 65535 - ((s - 1) % 65535 + 1) }'; }
table() {
    echo "4c42494f1800000000000000$(le16 "$(wc -c <"$1")")0000$(le16 "$(ip_sum "$1")")000001000000" | xxd -r -p >header
    put header 8 "$(le16 "$(ip_sum header)")"
    cat header "$1"
}
echo 11000000100000000000000100000000 | xxd -r -p >forward
table forward >stub
table "$data/layout-binary.bin" >high

trap '' PIPE # if QEMU dies, the assertions say so

# at_prompt 'QEMU FLAGS' COMMAND...: types each when the prompt has come, and leaves the screen in $out.
at_prompt() {
    flags=$1 typed=0
    shift
    rm -f keys && mkfifo keys && : >screen
    # shellcheck disable=SC2086 # the flags are words
    timeout 40 qemu-system-i386 -m 32 -nodefaults -display none -serial stdio -boot a $flags \
        -drive if=floppy,format=raw,file=floppy.img -drive format=raw,file=DISK.IMG <keys >screen 2>qemu.log &
    exec 3>keys
    for line in "$@" ''; do
        typed=$((typed + 1))
        while [ "$(grep -c '^rtctool> ' screen)" -lt $typed ] && kill -0 $! 2>/dev/null; do
            sleep 0.2
            case $(tail -c 16 screen) in *'Esc for none --'*) printf ' ' >&3 ;; esac
        done
        printf '%s\r' "$line" >&3
    done
    kill $! && wait $!
    exec 3>&-
    out=$(tr -d '\r' <screen)
}
at_prompt '' 'cmos disks --rom pc.rom --fit c:' 'cmos disks --fit 81h' 'cmos disks --fit 615/4/17'
shows "$type_40" && shows 'at least 819' && shows 'cannot read 81h' && shows 'the ROM shows no disk table'

at_prompt '-device loader,file=stub,addr=0xf00 -device loader,file=high,addr=0x1000000' \
    'cmos checksum --fix coreboot' 'cmos set fan_quiet=on' 'cmos show'
shows 'coreboot checksum is kept valid' && shows 'fan_quiet = On'
finish
