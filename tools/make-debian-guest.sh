#!/bin/sh
# make-debian-guest.sh FOLDER: a Debian with systemd for ./dev boot-test, as FOLDER/root.tar. It takes root.
set -eu
[ ! -f "$1/root.tar" ] || exit 0
mkdir -p "$1"
echo "Making a Debian guest; this takes a few minutes" >&2
# shellcheck source=/dev/null
. /etc/os-release
apt-get -qq update
# shellcheck disable=SC2016 # apt's own variable
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $VERSION_CODENAME" | head -n 1)
# Its packages come from where this machine's do. A short list of modules keeps update-initramfs quick.
# shellcheck disable=SC2016 # mmdebstrap expands $1
mmdebstrap --quiet --variant=apt --include=systemd-sysv,udev,linux-image-amd64,initramfs-tools,tzdata,util-linux-extra \
    --setup-hook='mkdir -p "$1/etc/initramfs-tools/conf.d"' \
    --setup-hook='printf "MODULES=list\nCOMPRESS=gzip\nCOMPRESSLEVEL=1\nRESUME=none\n" >"$1/etc/initramfs-tools/conf.d/small"' \
    --essential-hook='printf "virtio_pci\nvirtio_blk\next4\ncrc32c_generic\n" >"$1/etc/initramfs-tools/modules"' \
    --dpkgopt=force-confold --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/locale/*' \
    --dpkgopt='path-exclude=/lib/modules/*/kernel/*/*' \
    --dpkgopt='path-include=/lib/modules/*/kernel/drivers/virtio/*' --dpkgopt='path-include=/lib/modules/*/kernel/drivers/block/virtio*' \
    --dpkgopt='path-include=/lib/modules/*/kernel/fs/ext4/*' --dpkgopt='path-include=/lib/modules/*/kernel/fs/jbd2/*' \
    --dpkgopt='path-include=/lib/modules/*/kernel/fs/mbcache*' --dpkgopt='path-include=/lib/modules/*/kernel/*/crc*' \
    "$VERSION_CODENAME" "$1/part.tar" "$mirror"
mv "$1/part.tar" "$1/root.tar"
