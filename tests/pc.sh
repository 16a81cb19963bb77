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
    seen=0 ran=boot
}

# boot_qemu DRIVE [FLAG...]: an ISA 486 with 1 MB and no coprocessor.
boot_qemu() {
    prepare_console
    drive=$1
    shift
    timeout 200 qemu-system-i386 -M isapc -cpu 486,-fpu -m 1 -nodefaults -display none -vga std -nic none \
        -rtc base=2031-07-04T15:30:00,clock=vm -serial stdio -monitor pipe:monitor \
        -drive "if=floppy,format=raw,file=$drive" "$@" <keys >console 2>emulator.log &
    machine=$!
    listen
}

# boot_bochs FLOPPY [LINE...]: its display needs a terminal, and so does its serial port. In most
# zones it sets its clock an hour early.
boot_bochs() {
    prepare_console
    timeout 200 socat pty,link=com1,raw,echo=0 stdio <keys >console &
    wire=$!
    await test -e com1
    case $(wc -c <"$1") in 1228800) kind=1_2 ;; *) kind=1_44 ;; esac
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

# in_dosbox LINE...: runs them as a batch file on a 386, in the current folder.
in_dosbox() {
    printf '%s\r\n' '@echo off' "$@" >JOB.BAT
    printf '%s\n' '[cpu]' cputype=386 core=normal cycles=max '[mixer]' nosound=true '[midi]' mididevice=none \
        '[autoexec]' 'mount c .' c: 'call job' exit >"$scratch/dosbox.conf"
    runs 0 env SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy HOME="$scratch" timeout 150 dosbox -conf "$scratch/dosbox.conf"
}

# runner NAME [-DOPTION...]: makes NAME.COM from legacy/runner.asm.
runner() {
    runner_name=$1
    shift
    runs 0 nasm -Werror -o "$runner_name.COM" "$@" "$tests/legacy/runner.asm"
}
