# shellcheck shell=sh
# qemu: -drive driver=null-co,size=1M,read-zeroes=on,if=virtio -drive driver=null-co,size=1M,read-zeroes=on,if=virtio
# The power-off hook flushes each disk's own cache first. QEMU has no Dallas chip, so PWR is a fake's.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

for module in virtio_ring virtio virtio_pci_legacy_dev virtio_pci_modern_dev virtio_pci virtio_blk; do
    [ ! -f /$module.ko ] || insmod /$module.ko # some kernels have it built in
done
same "$(cat /sys/block/vd?/queue/write_cache | xargs)" 'write back write back'

# The kernel's count of the flushes that each disk has completed.
flushes() { awk '{ print $16 }' /sys/block/vda/stat /sys/block/vdb/stat | xargs; }

ok fake create /tmp/board --chip ds1687
mkdir -p /etc/default && echo 'RTCTOOL_OPTIONS="--fake /tmp/board"' >/etc/default/rtctool
echo data >/dev/vda && echo data >/dev/vdb
sync
ok power off --dry-run --fake /tmp/board
same "$(flushes)" '0 0'
runs 0 sh /boot/rtctool.sh poweroff
same "$(flushes)" '1 1'
prints 1 --fake /tmp/board reg read 4A.PAB

# A disk that fails is named, and the others are still flushed, all before PAB is written.
ok power on --fake /tmp/board
runs 0 strace -o /tmp/calls -P /dev/vda -e inject=fsync:error=EIO rtctool power off --yes --fake /tmp/board
says 'cannot flush the cache of /dev/vda'
same "$(flushes)" '1 2'
ok power on --fake /tmp/board
runs 137 sh -c 'strace -o /tmp/calls -P /dev/vdb -e inject=fsync:signal=KILL rtctool power off --yes --trace --fake /tmp/board; exit $?'
says 'R 4a'
lacks "$err" 'W 4a'

# It needs neither /proc nor /sys.
before=$(flushes)
umount /sys/kernel/security /sys /proc
runs 0 sh /boot/rtctool.sh poweroff
mount -t sysfs sysfs /sys
same "$(flushes)" "$((${before% *} + 1)) $((${before#* } + 1))"
finish
