# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -machine pc,acpi=off -cpu qemu64,vendor=GenuineIntel
# qemu: -chardev file,id=port73,path=written -device isa-debugcon,iobase=0x73,readback=0,chardev=port73
# written: 21
# As port-73h.sh, on a board without ACPI, and with a register that reads 00 as blank RAM would.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

ok backup /tmp/saved
exits 4 --image /tmp/saved nvram read 0x80
ok restore /tmp/saved -y
exits 4 nvram write 0x80 1
says '--upper-bank present'
exits 4 nvram test 0x80 -y
ok probe -y --json
same "$(field upper_bank)" absent
outb 0x73 0x21
finish
