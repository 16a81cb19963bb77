# shellcheck shell=sh
# The floppies on Bochs, whose BIOS loses the drive when byte 10h changes.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/swap.sh
. "$tests/swap.sh"
needs bochs socat script mcopy fsck.fat

module_swap boot_bochs 1440
module_swap boot_bochs 1200
module_swap boot_bochs 720

# It boots on a chip with its oscillator off and junk in its RAM.
noise 5 128 >junk.bin
put junk.bin 0 0000000000000101018006020080
put junk.bin 0x0f 00400000 # what the BIOS needs in order to boot
put junk.bin 0x38 01
put junk.bin 0x3d 01
put junk.bin 0x32 19
cp "$package/rtctool-1440.img" disk.img
boot_bochs disk.img 'cmosimage: file=junk.bin, rtc_init=image'
shows 'fault: the oscillator is off'
shows '  init --new  '
enter 'init --yes'
enter '2031-07-04 15:30'
enter 'cmos set floppy_a=none'
enter 'backup none.bak'
shows 'saved 114 bytes'
enter 'alarm set +2s'
enter 'wait alarm'
shows 'alarm after'
enter 'nvram test 0x40 --yes'
shows '64 bytes tested, no faults'
enter 'check --tick'
lacks "$out" 'fault:'
switch_off
runs 0 fsck.fat -n disk.img
finish
