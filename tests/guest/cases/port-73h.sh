# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -cpu qemu64,vendor=GenuineIntel
# qemu: -chardev file,id=port73,path=written -device isa-debugcon,iobase=0x73,readback=0x5a,chardev=port73
# written: 21
# A board with a register of its own at port 73h. QEMU logs every write to it, and the only one
# may be this script's own, at the end. ACPI is on, so that the kernel offers that port as RAM.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

same "$(wc -c </sys/bus/nvmem/devices/cmos_nvram0/nvmem)" 242
ok backup /tmp/full --format raw
seq 1000 | head -c 128 >/tmp/upper
head -c 128 /tmp/full | cat - /tmp/upper >/tmp/with-upper

for backend in '' '--backend ioperm' '--backend devport' '--backend kernel'; do
    while read -r status command; do
        # shellcheck disable=SC2086 # a command's words
        exits "$status" $command $backend
    done <<END
0 backup /tmp/saved --force
0 cmos reset -y
0 nvram fill 0x11 0x40 -y
0 nvram test 0x70 -y
0 restore /tmp/saved -y
4 restore /tmp/with-upper -y
0 restore /tmp/with-upper -y --force
4 nvram read 0x80
4 nvram write 0x80 1
2 nvram write 0x7f 1 2
4 nvram fill 0 0x80 -y
4 nvram test 0x80 -y
END
    exits 4 --image /tmp/saved nvram read 0x80
done
ok dump --upper
says 'no upper bank'
ok probe -y --json
same "$(field upper_bank)" absent
outb 0x73 0x21
finish
