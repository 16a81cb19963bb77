#!/bin/sh
# fetch-guest.sh FOLDER: unpacks the test guest's kernel and the peers there, installing nothing.
set -eu
. tools/common.sh
[ ! -f "$1/complete" ] || [ ! -f "$1/scripts/hwclock.sh" ] || exit 0
mkdir -p "$1/debs"
folder=$(cd "$1" && pwd)

echo "Fetching the guest's kernel and the peers" >&2
cd "$folder/debs"
private_apt "$PWD" amd64 apt-get -qq update
kernel=$(private_apt "$PWD" amd64 apt-cache depends linux-image-amd64 |
    sed -n 's/.*Depends: \(linux-image-[0-9].*\)/\1/p' | head -n 1)
private_apt "$PWD" amd64 apt-get -qq download "$kernel" busybox-static util-linux-extra coreboot-utils ioport \
    sysvinit-utils

dpkg-deb --fsys-tarfile "$kernel"_*.deb | tar -x --wildcards './boot/vmlinuz-*' '*/char/nvram.ko*' \
    '*/drivers/virtio/virtio*' '*/block/virtio_blk.ko*' '*/drivers/ata/*' '*/drivers/scsi/s[cd]*' \
    '*/kernel/lib/crc*' '*/kernel/crypto/crc*' '*/kernel/block/*'
mv boot/vmlinuz-* ../vmlinuz
for module in nvram virtio virtio_ring virtio_pci_legacy_dev virtio_pci_modern_dev virtio_pci virtio_blk; do
    find . -name "$module.ko*" -exec mv {} "../$module.ko" \;
done
# A guest gets these only if it names them: the drivers for disks, and what those need.
mkdir -p ../modules
for module in scsi_common scsi_mod libata libahci ahci ata_piix pata_legacy crct10dif_common crct10dif_generic \
    crc-t10dif crc64 crc64_rocksoft_generic crc64-rocksoft t10-pi sd_mod; do
    find . -name "$module.ko*" -exec mv {} "../modules/$module.ko" \;
done
rm "$kernel"_*.deb
for deb in ./*.deb; do
    dpkg-deb -x "$deb" unpacked
done
mkdir -p ../bin
for program in busybox hwclock nvramtool cbfstool inb; do
    cp "$(find -L unpacked -type f -name "$program" -path '*bin/*' | head -n 1)" ../bin/
done
cp ../bin/inb ../bin/outb
# Debian's callers of hwclock.
mkdir -p ../scripts
for script in init-functions hwclock-set hwclock.sh; do
    cp "$(find unpacked -type f -name "$script" | head -n 1)" ../scripts/
done
cd ..
rm -rf debs
touch complete
