# shellcheck shell=sh
# For scripts inside the guest. They exist only there, at the top of its file system.
[ -f /in-the-guest ] || {
    echo "This touches real ports, and runs only inside the QEMU guest." >&2
    exit 1
}
scratch=/tmp
# shellcheck source=tests/check.sh
. /check.sh

# BusyBox's shell would run its own hwclock.
hwclock() { /usr/bin/hwclock "$@"; }

# peek REGISTER, poke REGISTER VALUE: in hex, by a tool that we did not write.
peek() { outb 0x70 "0x$1" && printf '%02x\n' "0x$(inb --hex 0x71)"; }
poke() { outb 0x70 "0x$1" && outb 0x71 "0x$2"; }

# The bytes of RAM as nvramtool sees them, one a line, from 0Eh.
ram_by_nvramtool() {
    nvramtool -b /tmp/seen.bin 2>/dev/null
    od -An -v -tx1 -j 14 -N 114 /tmp/seen.bin | tr -s ' ' '\n' | grep .
}

# field KEY: a plain value from the JSON in $out.
field() { printf '%s\n' "$out" | sed -n "s/.*\"$1\": \"\{0,1\}\([^,\"}]*\).*/\1/p"; }
