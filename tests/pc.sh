# shellcheck shell=sh
# For the tests of what runs on old PCs: emulated machines, and typing at their prompt.
# shellcheck disable=SC2154,SC2034 # the variables are host.sh's and check.sh's
PATH=$PATH:/usr/sbin:/sbin
package=$top/build/package

# needs PROGRAM...: and the files of ./dev package.
needs() {
    for needed in "$@" "$package/RTCTOOL.EXE"; do
        command -v "$needed" >/dev/null && continue
        [ -z "${CI:-}" ] || fail "$needed is missing"
        skip "$needed is missing; ./dev legacy provides it"
        finish
    done
}

# await COMMAND...: until it is true, for up to a minute.
await() {
    for _ in $(seq "${PATIENCE:-1200}"); do
        "$@" && return
        sleep 0.05
    done
    case $1 in is_on_*) printf '%s\n' "$out" ;; esac
    out=$(tr -d '\r' <console | tail -n 12)
    err=$(tail -n 40 emulator.log | grep -v 'i\[')
    fail "timed out: $*"
    switch_off
    finish
}

# shellcheck disable=SC2317 # await calls it
is_asking() { tail -c +$((seen + 1)) console | tail -n 1 | grep -qE '(^rtctool>|\[y/N\]|15:30\?) $'; }

# Leaves in $out what has been printed up to the next prompt or question.
listen() {
    await is_asking
    out=$(tail -c +$((seen + 1)) console | tr -d '\r') err=
    seen=$(wc -c <console)
    # Typing is echoed with backspaces, and progress is wiped with spaces.
    same "$(echo "$out" | sed 1d | grep -vE '%|^\{' | awk 'length > 80')" ''
}

# enter LINE: on COM1.
enter() {
    ran=$1
    printf '%s\r' "$1" >&3
    listen
}

prepare_console() {
    rm -f keys monitor.in monitor.out && mkfifo keys monitor.in && : >console && : >monitor.out
    exec 3<>keys 4<>monitor.in
    seen=0 reads=0 ran=boot
}

# boot_qemu DRIVE [FLAG...]: an ISA 486 with 1 MB and no coprocessor. DRIVE is a floppy or an .iso.
boot_qemu() { start_qemu "$@" && listen; }
start_qemu() {
    prepare_console
    case $1 in *.iso) drive=media=cdrom,file=$1 ;; *) drive=if=floppy,file=$1 ;; esac
    shift
    timeout "${LIFETIME_S:-200}" qemu-system-i386 -M isapc -cpu 486,-fpu -m 1 -nodefaults -display none -vga std -nic none \
        -rtc base=2031-07-04T15:30:00,clock=vm -serial stdio -monitor pipe:monitor \
        -drive "format=raw,$drive" "$@" <keys >console 2>emulator.log &
    machine=$!
}

# boot_with_tables FLOPPY [FLAG...]: boot_qemu, and then the tables of the tests' colour-early ROM
# are planted at F0000h, over code that SeaBIOS needs only for its POST. This needs tests/rom.sh.
boot_with_tables() {
    setup_rom colour-early tables
    rm -f qtest.in && mkfifo qtest.in && : >qtest.out
    exec 5<>qtest.in
    boot_qemu "$@" -accel tcg -qtest pipe:qtest -qtest-log none
    echo "write 0xf0000 0x3200 0x$(bytes tables 0 0x2000)$(bytes tables 0x2000 0x1100)$(bytes tables 0xa000 0x100)" >&5
    await grep -q OK qtest.out
}

# The Award 4.51 BIOS of a real board, from the public collection 86Box/roms.
award_bios=${RTCTOOL_ROMS:-}/machines/686nx/6nx.140
needs_award() {
    [ -z "${RTCTOOL_ROMS:-}" ] || return 0
    skip 'a real Award BIOS; set RTCTOOL_ROMS to a checkout of 86Box/roms'
    finish
}

# press KEY...: on QEMU's keyboard.
press() { printf 'sendkey %s 5\n' "$@" >&4; }

# type_in TEXT: lower case, digits, spaces, dots and dashes, and then Enter.
# shellcheck disable=SC2046 # a word for each key
type_in() { press $(echo "$1" | sed 's/./&\n/g' | sed 's/ /spc/; s/\./dot/; s/-/minus/') ret; }

# text_of FILE: the characters in a copy of the video memory. Those beyond ASCII become #.
text_of() { xxd -p -c 2 -l 4000 "$1" | cut -c 1-2 | xxd -r -p | tr '\0\200-\377' ' [#*]' | fold -b -w 80 | sed 's/ *$//'; }

# is_on_screen PATTERN: leaves QEMU's text screen in $out.
# shellcheck disable=SC2317 # await calls it
is_on_screen() {
    echo 'pmemsave 0xb8000 4000 screen' >&4
    [ -s screen ] && out=$(text_of screen) && echo "$out" | grep -qe "$1"
}
sees() { await is_on_screen "$1" && pass; }

# shellcheck disable=SC2317 # await calls it
is_in_setup() { is_on_screen 'CMOS SETUP UTILITY' || { press delete && false; }; }

# start_award FLOPPY SHIFT: up to its setup's menu. An instruction takes 2^SHIFT ns; at the host's
# own speed, this BIOS's delays are too short to read a floppy.
start_award() {
    start_qemu "$1" -M pc -bios "$award_bios" -cpu pentium2,-apic -m 32 -icount "shift=$2,sleep=off"
    await is_in_setup
}

save_and_boot() {
    press f10 && sees 'SAVE to CMOS' && press y ret
    listen
}

# boot_bochs FLOPPY [LINE...]: its display needs a terminal, and so does its serial port. In most
# zones it sets its clock an hour early.
boot_bochs() {
    prepare_console
    timeout 200 socat pty,link=com1,raw,echo=0 stdio <keys >console &
    wire=$!
    await test -e com1
    case $(wc -c <"$1") in 1228800) kind=1_2 ;; 737280) kind=720k ;; *) kind=1_44 ;; esac
    floppy=$1
    shift
    printf '%s\n' 'display_library: term' 'megs: 1' 'cpu: model=pentium, ips=20000000' 'pci: enabled=0' \
        'romimage: file=/usr/share/bochs/BIOS-bochs-legacy' 'vgaromimage: file=/usr/share/vgabios/vgabios.bin' \
        "floppya: $kind=$floppy, status=inserted" 'boot: floppy' 'com1: enabled=1, mode=term, dev=com1' \
        'speaker: enabled=0' 'sound: driver=dummy' 'log: emulator.log' 'panic: action=fatal' "$@" >bochsrc
    echo c >debugger
    TERM=vt100 TZ=AAA0BBB0,M3.2.0,M11.1.0 script -qec 'echo $$ >bochs.pid; exec timeout -s KILL 200 bochs -q -f bochsrc -rc debugger' \
        /dev/null <monitor.in >bochs.out 2>&1 &
    machine=$!
    listen
}

switch_off() {
    [ ! -f bochs.pid ] || pkill -KILL -P "$(cat bochs.pid)"
    kill "$machine" ${wire:+"$wire"} 2>/dev/null
    wait
    rm -f bochs.pid
    wire=
}

# in_dosbox LINE...: runs them as a batch file on a 386, in the current folder. It has 16 MB and
# an XMS driver and an SVGA card, unless dos_megabytes, dos_has_xms or dos_video says otherwise.
in_dosbox() {
    printf '%s\r\n' '@echo off' "$@" >JOB.BAT
    printf '%s\n' '[cpu]' cputype=386 core=normal cycles=max '[mixer]' nosound=true '[midi]' mididevice=none \
        '[dosbox]' "memsize=${dos_megabytes:-16}" "machine=${dos_video:-svga_s3}" \
        '[dos]' "xms=${dos_has_xms:-true}" "ems=${dos_has_xms:-true}" \
        '[autoexec]' 'mount c .' c: 'call job' exit >"$scratch/dosbox.conf"
    runs 0 env SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy HOME="$scratch" timeout 150 dosbox -conf "$scratch/dosbox.conf"
}

# runner NAME [-DOPTION...]: makes NAME.COM from legacy/runner.asm.
runner() {
    runner_name=$1
    shift
    runs 0 nasm -Werror -o "$runner_name.COM" "$@" "$tests/legacy/runner.asm"
}
