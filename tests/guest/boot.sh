#!/bin/sh
# boot.sh SCRIPT: runs a script inside a QEMU PC, the only place where the tests touch real ports.
# A line "# qemu: FLAGS" in it adds to the machine. A line "# written: HEX" gives the bytes that
# those flags must leave in a file named "written". A line "# roms: FAMILY..." puts those ROMs of
# tests/rom.sh in /roms, which the flags know as root/roms. A line "# modules" adds the
# kernel's drivers for disks, in /modules. A line "# scripts" adds the boot scripts that call
# hwclock, in /scripts.
set -eu
script=$(realpath "$1")
top=$(cd "$(dirname "$0")/../.." && pwd)
kit=$top/build/guest
if [ ! -f "$kit/complete" ] || [ ! -f "$top/build/package/rtctool-static" ] || ! command -v qemu-system-x86_64 >/dev/null; then
    echo "The guest's kernel, QEMU or the static build is missing; ./dev test provides them."
    [ -z "${CI:-}" ] || exit 1
    echo "SKIP: the guest tests"
    exit 77
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
mkdir -p "$root/bin" "$root/usr/bin" "$root/usr/sbin" "$root/usr/share/zoneinfo/Europe"

# libraries PROGRAM [EMULATOR]: ldd has to execute the program's loader, which may take qemu-user.
libraries() {
    if [ -n "${2:-}" ]; then "$2" -E LD_TRACE_LOADED_OBJECTS=1 "$1"; else ldd "$1" 2>/dev/null; fi
}

# add PROGRAM PLACE [EMULATOR]: copies it, and the libraries that it needs.
add() {
    cp "$1" "$root/$2"
    for library in $(libraries "$1" "${3:-}" | grep -o '/[^ ]*'); do
        mkdir -p "$root${library%/*}"
        cp -Ln "$library" "$root$library"
    done
}

add "$kit/bin/busybox" bin/
add "$top/build/package/rtctool-static" usr/sbin/
add "$RTCTOOL" usr/sbin/rtctool "${EMULATOR:-}"
add "$BUILD/tests/stopwatch" usr/bin/ "${EMULATOR:-}"
add "$(command -v strace)" usr/bin/
add "$(PATH=$PATH:/usr/sbin command -v rtcwake)" usr/bin/
[ ! -f "$kit/bin/empty" ] || add "$kit/bin/empty" usr/bin/
for peer in hwclock nvramtool inb outb; do
    add "$kit/bin/$peer" usr/bin/
done
cp /usr/share/zoneinfo/Europe/Berlin "$root/usr/share/zoneinfo/Europe/"
cp -r "$kit"/*.ko "$top/boot" "$top/tests/check.sh" "$top/tests/guest/helpers.sh" "$root/"
! grep -qx '# modules' "$script" || cp -r "$kit/modules" "$root/"
if grep -qx '# scripts' "$script"; then
    cp -r "$kit/scripts" "$root/"
    [ -z "${RTCTOOL_OPENRC:-}" ] || cp "$RTCTOOL_OPENRC" "$root/scripts/openrc"
fi
cp "$top/tests/guest/init" "$root/init"
cp "$script" "$root/case.sh"
families=$(sed -n 's/^# roms: //p' "$script")
for family in $families; do
    mkdir -p "$root/roms"
    sh -c '. "$1/host.sh" && . "$1/rom.sh" && setup_rom "$2" "$3"' "$top/tests/guest/boot.sh" \
        "$top/tests" "$family" "$root/roms/$family"
done
[ -z "${SOAK:-}" ] || touch "$root/soak"
(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/initramfs"

cd "$work"
# shellcheck disable=SC2046,SC2086 # the flags are words
timeout "${GUEST_TIMEOUT:-480}" qemu-system-x86_64 -accel tcg -m 256 -nodefaults -display none -nic none -no-reboot \
    -rtc base=2031-07-04T15:30:00,clock=vm $(sed -n 's/^# qemu: //p' "$script") ${GUEST_FLAGS:-} \
    -kernel "$kit/vmlinuz" -initrd "$work/initramfs" \
    -append "console=ttyS0 quiet panic=-1 cryptomgr.notests" \
    -serial "file:$work/console" -serial "file:$work/results" -serial "file:$work/profile" </dev/null || true

tr -d '\r' <"$work/results"
# A coverage build leaves its counts in the guest, which sends them out as a tar file.
if [ -s "$work/profile" ]; then
    mkdir -p "$BUILD/guest-counts/${script##*/}"
    tr -d '\r' <"$work/profile" | base64 -d | tar -xz -C "$BUILD/guest-counts/${script##*/}"
fi
wanted=$(sed -n 's/^# written: //p' "$script")
if [ -n "$wanted" ] && [ "$(xxd -p written)" != "$wanted" ]; then
    echo "FAIL: QEMU logged $(wc -c <written) bytes, starting $(xxd -p -l 16 written), and not $wanted"
    exit 1
fi
grep -q '^guest exit 0' "$work/results" && exit 0
grep -q '^guest exit' "$work/results" || tail -n 30 "$work/console"
exit 1
