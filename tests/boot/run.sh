#!/bin/sh
# run.sh PACKAGE: boots a real Debian under QEMU again and again. stages.sh does the testing inside.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
PATH=$PATH:/usr/sbin:/sbin

mkdir "$root"
tar -xf "$top/build/guest/debian/root.tar" -C "$root" --exclude='./dev/*'
mkdir "$root/test"
cp "$1" "$root/test/rtctool.deb"
cp "$top/docs/boot.md" "$top/tests/check.sh" "$top/tests/boot/stages.sh" "$top/build/tests/stopwatch" "$root/test/"
touch "$root/in-the-guest"
echo '/dev/vda / ext4 defaults 0 1' >"$root/etc/fstab"
cat >"$root/etc/systemd/system/stages.service" <<'END'
[Service]
Type=oneshot
ExecStart=/bin/sh /test/stages.sh
StandardOutput=file:/dev/ttyS1
StandardError=inherit
[Unit]
After=multi-user.target
END
mkdir -p "$root/etc/systemd/system/multi-user.target.wants"
ln -s ../stages.service "$root/etc/systemd/system/multi-user.target.wants/"
for slow in systemd-udev-trigger.service getty.target systemd-logind.service timers.target e2scrub_reap.service; do
    ln -s /dev/null "$root/etc/systemd/system/$slow"
done
mke2fs -q -t ext4 -d "$root" "$work/disk" 1G

# boot RTC: one run of QEMU, which lasts through reboots, with the initramfs that is on the disk.
boot() {
    debugfs -R "dump /boot/$(cd "$root/boot" && echo initrd.img-*) $work/initrd" "$work/disk" 2>/dev/null
    timeout 900 qemu-system-x86_64 -accel tcg -m 512 -nodefaults -display none -nic none -cpu qemu64,vendor=GenuineIntel \
        -rtc "base=$1,clock=vm" -drive "file=$work/disk,format=raw,if=virtio,cache=unsafe" \
        -kernel "$root"/boot/vmlinuz-* -initrd "$work/initrd" \
        -append 'root=/dev/vda console=ttyS0 quiet panic=-1 cryptomgr.notests mitigations=off' \
        -serial "file:$work/console" -serial "file:$work/results" </dev/null || true
    tr -d '\r' <"$work/results" | tee -a "$work/all"
    cat "$work/console" >>"$work/consoles"
}

boot 2031-07-04T15:30:00
boot 2031-07-05T15:30:00
boot 2002-01-01T00:00:00

# What the power-off hook says has to reach the console.
for words in 'the auxiliary battery is flat' 'power control needs a bank-switched'; do
    grep -q "rtctool: .*$words" "$work/consoles" || echo "FAIL: the console lacks '$words'" | tee -a "$work/all"
done
grep -q '^all stages ran' "$work/all" && ! grep -q FAIL "$work/all" && exit 0
tail -n 30 "$work/console"
exit 1
