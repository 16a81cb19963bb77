# shellcheck shell=sh
# modules
# qemu: -drive if=none,id=c,driver=null-co,size=65495040,read-zeroes=on,snapshot=on
# qemu: -drive if=none,id=f,driver=null-co,size=1083801600,read-zeroes=on -drive if=none,id=s,driver=null-co,read-zeroes=on
# qemu: -device ide-hd,drive=c,bus=ide.0,unit=1,cyls=820,heads=6,secs=26,model=Primary-slave
# qemu: -device ide-hd,drive=f,bus=ide.1,unit=0,cyls=2100,heads=16,secs=63,model=Secondary-master -device ide-cd,bus=ide.1,unit=1
# qemu: -device ahci,id=sata -device ide-hd,drive=s,bus=sata.0,model=SATA
# The IDE drives, as the kernel knows them. A SATA disk is found first, and so is sda on ata1.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

# Which helper modules there are depends on the kernel's version.
load() { for module; do [ ! -f "/modules/$module.ko" ] || runs 0 insmod "/modules/$module.ko"; done; }

# await_drives DISKS ALL: the kernel probes in the background.
await_drives() {
    for _ in $(seq 600); do
        [ "$(find /dev -name 'sd?' | wc -l) $(find /sys/class/scsi_device -type l | wc -l)" != "$*" ] || return 0
        sleep 0.1
    done
    fail "the kernel did not find $1 disks"
}

lists_the_drives() {
    prints 'primary master    no drive
primary slave     Primary-slave
  disk_d          820/6/26 cylinders/heads/sectors, 62.5 MiB, LBA
secondary master  Secondary-master
                  2100/16/63 cylinders/heads/sectors, 1033.6 MiB, LBA
secondary slave   a CD-ROM or other ATAPI drive' cmos disks --identify
}

## With no driver for a channel, nothing is known of it.
load scsi_common scsi_mod libata crct10dif_common crct10dif_generic crc-t10dif crc64 crc64_rocksoft_generic \
    crc64-rocksoft t10-pi sd_mod libahci ahci
await_drives 1 1
exits 1 cmos disks --identify
same "$(echo "$out" | grep -c 'the kernel has no driver')" 4
exits 4 cmos set disk_c=detect

## The PCI driver. Only the kernel is asked.
load ata_piix
await_drives 3 4
lists_the_drives
runs 0 strace -e trace=ioperm,iopl,open,openat,ioctl rtctool cmos disks --identify
says HDIO_GET_IDENTITY
same "$(echo "$err" | grep -cE 'ioperm|iopl|/dev/port|/dev/sda|SG_IO|HDIO_DRIVE')" 0

exits 1 cmos set disk_c=detect
says 'the primary master: no drive'
ok cmos set disk_d=detect --layout ami
same "$(for at in 1a 24 25 26 27 28 29 2c; do peek $at; done | xargs)" '2f 34 03 06 ff ff 00 1a'
ok cmos set disk_d=2
lacks "$err" partitions

# One partition, on all but the last cylinder.
disk=/dev/$(basename "$(dirname "$(grep -lx 127920 /sys/block/sd?/size)")")
{ head -c 446 /dev/zero && echo "800101000605da321a000000faf20100$(printf %096d 0)55aa" | xxd -r -p; } >"$disk"
ok cmos set disk_d=3 --dry-run
says 'disk_d becomes 615/6/17, but its partitions were made with 6 heads, 26 sectors and at least 819 cylinders'
ok cmos set disk_d=detect --layout ami
lacks "$err" partitions

# A fake's disks are not this machine's.
ok fake create chip --chip ds12887
ok --fake chip cmos set disk_d=3
lacks "$err" partitions

node=$(tr : ' ' <"/sys/block/${disk##*/}/dev")
rm "$disk"
exits 3 cmos disks --identify
says "cannot ask the kernel about $disk"

## No kernel with the old IDE driver is at hand, so its names are given to the same disk.
# shellcheck disable=SC2086 # two numbers
mknod /dev/hdb b $node
mount -t tmpfs none /sys/class/ata_port && mount -t tmpfs none /sys/block && mkdir /sys/block/hdb
ok cmos disks --identify
shows 'primary slave     Primary-slave'
ok cmos set disk_d=3
says 'its partitions were made with'
umount /sys/class/ata_port /sys/block

## The driver for ISA and VL-Bus controllers.
runs 0 rmmod ata_piix
await_drives 1 1
runs 0 insmod /modules/pata_legacy.ko all=1
await_drives 3 4
lists_the_drives
finish
