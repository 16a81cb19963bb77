# shellcheck shell=sh
# What real boards and their BIOSes do, and QEMU and Bochs do not, by way of stand-ins.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs gcc nasm qemu-system-i386 bochs socat script dosbox mcopy
pc=$top/src/os/pc

runs 0 gcc -std=c11 -O1 -ffunction-sections -fdata-sections -Wl,--gc-sections -I "$top/src" -o board \
    "$tests/legacy/board.c" "$pc/reboot.c" "$pc/hostclock.c"

# on_board JOB KIND OUTCOME
on_board() {
    runs 0 timeout 60 ./board "$1" "$2"
    same "$out" "$3"
}

## A reset while A20 is off hangs the board.
on_board reboot usual reset
on_board reboot stuck-gate POST
on_board reboot no-controller POST

## A PS/2's timer ignores the read-back command. From 25,828 on, both bytes of its count pass
## through 36h, which is what an 8254 would answer.
for start in 0 25827 25828 25829 32760 50000 65530; do
    on_board $start usual 'on time'
    on_board $start ps2 'on time'
done

## SeaBIOS takes the alarm's flag, as an AT's BIOS does.
cp "$package/rtctool-1440.img" disk.img
boot_qemu disk.img
enter 'alarm set +2s'
for _ in 1 2 3; do enter 'wait update'; done
enter 'reg read C.AF'
same "$(echo "$out" | sed -n 2p)" 0
enter 'wait alarm --timeout 100ms'
shows 'alarm after 0.'
is_silent() {
    enter 'wait alarm --timeout 100ms'
    shows 'timed out'
}
is_silent # one ring counts once
enter 'alarm set +1h'
is_silent
enter 'time set 2031-07-05 12:00' # a jump over the alarm
is_silent
switch_off

## With 0Ah as the shutdown code, a BIOS jumps by way of 40:67 and does not run POST. Bochs's does
## so; QEMU reloads its BIOS at a reset, which hides it.
boot_bochs disk.img
enter 'nvram write 0x0f 0x0a'
enter 'nvram read 0x0f 1'
shows '0f: 0a'
enter reboot
shows 'chip:       generic'
switch_off

## Phoenix's INT 13h waits on the chip's periodic interrupt.
cp "$package/RTCTOOL.EXE" .
runs 0 nasm -Werror -o PHOENIX.BIN "$tests/legacy/phoenix.asm"
runs 0 nasm -Werror -o boot.bin -DEXE_SECTORS=$(($(wc -c <PHOENIX.BIN) / 512 + 1)) "$pc/boot.asm"
rm disk.img
mformat -C -f 1440 -B boot.bin -i disk.img :: && mcopy -i disk.img PHOENIX.BIN ::
boot_qemu disk.img -debugcon file:waits
for unfit in oscillator=off oscillator=held rate=off rate=2; do
    enter "config set $unfit"
    enter 'backup pc.bak --force'
    shows 'saved 114 bytes'
    same "$(tail -c 1 waits)" r
    enter 'reg read A' # the chip has not been changed to get round it
    lacks "$out" 26
    enter 'time set 2033-05-08 07:08'
    shows '2033-05-08T07:08'
    enter 'config set rate=1024'
    enter 'backup pc.bak --force'
    same "$(tail -c 1 waits)" w
done
switch_off

## Under DOS the ring comes between two runs of the program. DOSBox never shows the flag at all.
in_dosbox 'rtctool alarm set +2s' 'rtctool wait update' 'rtctool wait update' 'rtctool wait update' \
    'rtctool wait alarm --timeout 100ms >FIRST' 'rtctool wait alarm --timeout 100ms --json >SECOND'
contains "$(cat FIRST)" 'alarm after 0.'
contains "$(cat SECOND)" 'timed out'
finish
