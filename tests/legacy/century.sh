# shellcheck shell=sh
# The BIOS's century on a chip with no valid sum, from the floppy. Bochs's BIOS keeps it at 32h.
# QEMU's would not do: it keeps the century that it is given in its own memory, until the next reset.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs bochs socat script

century_is() {
    lacks "$out" 'error:' && lacks "$out" 'did not take'
    enter 'nvram read 0x32 1'
    shows "32: $1"
}

# Bochs stores a valid AT sum when it starts.
break_sum() {
    enter 'nvram write 0x2e 0xff 0xff --no-checksum'
    enter 'cmos checksum --json'
    shows '"stored": 65535' && lacks "$out" '"valid"'
}

cp "$package/rtctool-1440.img" disk.img
boot_bochs disk.img
enter 'time set 1999-03-04 05:06 --century 0x32'
break_sum
century_is 19

# These leave the BIOS alone.
for options in --dry-run '--century none' '--century 0x60'; do
    enter "time set 2031-07-04 15:30 $options"
    century_is 19
done

enter 'config set sqw=2'
enter 'time set 2033-05-08 07:08'
century_is 20
enter 'reg read A.RS'
shows 15
enter reboot
shows '2033-05-08T07:0'
break_sum
century_is 20

for stop in 'config set oscillator=held' 'config set oscillator=off' 'reg write B 0x82 --yes'; do
    enter "$stop"
    enter 'time set 1998-12-31 23:00'
    century_is 19
    enter "$stop"
    enter 'init --new --yes --time 2000-02-29T12:00'
    century_is 20
    enter 'time get'
    shows '2000-02-29T12:0'
done
switch_off
finish
