# shellcheck shell=sh
# Before the 386: MAME's IBM AT, which has a 286 and an MC146818, and its XT, which has an 8088.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/mame.sh
. "$tests/mame.sh"
needs mame nasm
at=ibm5170 xt=ibm5160

blank_roms $at
blank_roms $xt
mkdir -p nvram/$at

# start MACHINE FILE [-DDISK]: runs FILE under bios.asm, and leaves what it printed in $out.
start() {
    runs 0 nasm -Werror -o bios "-DFILE=\"$2\"" ${3:+"$3"} "$tests/legacy/bios.asm"
    xxd -p -c 2 bios | cut -c 1-2 | xxd -r -p >roms/$at/6181028.u27
    xxd -p -c 2 bios | cut -c 3-4 | xxd -r -p >roms/$at/6181029.u47
    head -c 32768 bios >roms/$xt/68x4370.u19
    tail -c 32768 bios >roms/$xt/62x0890.u18
    rm -f screen
    runs 0 run_mame "$1" "$tests/legacy/screen.lua"
    ran="start $*" err=$(cat mame.log)
    out=$(tr -d '\r' <screen)
}

## The processor is too old for rtctool, which says so.
too_old="rtctool needs a 386. Here, use CMOSDUMP.COM, and what 'rtctool export' makes."
for machine in $at $xt; do
    start "$machine" "$package/RTCTOOL.EXE"
    same "$out" "$too_old
exit 4"
    start "$machine" "$package/rtctool-1440.img" -DDISK
    same "$out" "Loading rtctool
$too_old"
done

# This 286 does trap a 386's instruction: movzx ax, al.
put movzx.com 0 0fb6c0b8004ccd21
start $at movzx.com
same "$out" 'unexpected interrupt'

## CMOSDUMP and the exports, which that message offers, do work. The chip has 64 bytes, so these 55s would land on its clock.
cmos=nvram/$at/mb_rtc
at_image wanted
head -c 64 /dev/zero | tr '\0' U | dd of=wanted bs=1 seek=64 conv=notrunc status=none
ok --image wanted export cmos.com
ok --image wanted export cmos.img

# A running clock with its alarm at 07:30:15, and noise in the RAM.
lose_the_ram() {
    noise 5 64 >$cmos
    put $cmos 0 001500300007010101002602
}

restored() {
    same "$(bytes $cmos 1 1) $(bytes $cmos 3 1) $(bytes $cmos 5 1) $(bytes $cmos 11 1)" '15 30 07 02'
    same $((0x$(bytes $cmos 10 1) & 0x7f)) $((0x26))
    same "$(bytes $cmos 0x0e 36)" "$(bytes wanted 0x0e 36)"
    same "$(bytes $cmos 0x33 99)" "$(bytes wanted 0x33 13)"
}

lose_the_ram
start $at cmos.img -DDISK
same "$out" 'CMOS RAM restored and verified
Skipped 40h-7Fh
Remove disk, press a key'
restored

lose_the_ram
start $at cmos.com
shows 'CMOS RAM restored and verified'
shows 'exit 0'
restored

start $at "$package/CMOSDUMP.COM"
shows 'exit 0'
echo "$out" | sed '$d' >dump.txt
rtctool --image dump.txt nvram read --format raw >ram
same "$(bytes ram 0 999)" "$(bytes $cmos 14 50)"

# An XT has no chip.
start $xt cmos.com
shows 'FAILED to verify'
shows 'exit 6'
finish
