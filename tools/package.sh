#!/bin/sh
# Makes all that a release holds, in build/package.
set -eu
. tools/common.sh
need gcc libc6-dev make cmake dpkg-dev git
umask 022

build_static
build_legacy
size=$(wc -c <build/package/rtctool-static)
[ "$size" -le $((300 * 1024)) ] || {
    echo "rtctool-static has $size bytes, which is over 300 KiB" >&2
    exit 1
}

stage=$PWD/build/deb/debian/rtctool
export DEB_BUILD_MAINT_OPTIONS=hardening=+all
configure build/deb -DCMAKE_INSTALL_PREFIX=/usr -DRTCTOOL_TESTS=OFF -DRTCTOOL_UNIT_DIR=/lib/systemd/system \
    -DRTCTOOL_ZSH_DIR=share/zsh/vendor-completions -DCMAKE_EXE_LINKER_FLAGS="$(dpkg-buildflags --get LDFLAGS)" \
    -DCMAKE_C_FLAGS="$(dpkg-buildflags --get CFLAGS) $(dpkg-buildflags --get CPPFLAGS)"
build build/deb
rm -rf "$stage" build/package/rtctool_*.deb
DESTDIR=$stage cmake --install build/deb --strip >/dev/null
strip --remove-section=.comment "$stage/usr/bin/rtctool"
install -D boot/initramfs-script "$stage/usr/share/initramfs-tools/scripts/init-bottom/rtctool"
install -D -m 644 boot/default "$stage/etc/default/rtctool"

version=$(build/package/rtctool-static --version | cut -d ' ' -f 2)
maintainer=$(git log -1 --format='%an <%ae>' 2>/dev/null || echo "$(id -un) <$(id -un)@$(uname -n)>")
[ -z "${DEBEMAIL:-}" ] || maintainer="${DEBFULLNAME:-rtctool} <$DEBEMAIL>"
documents=$stage/usr/share/doc/rtctool
printf 'rtctool (%s) unstable; urgency=medium\n\n  * Built from the source tree, whose git history lists the changes.\n\n -- %s  %s\n' \
    "$version" "$maintainer" "$(git log -1 --format=%cD 2>/dev/null || date -R)" >"$documents/changelog"
echo "The owner of rtctool has yet to choose its licence." >"$documents/copyright"
gzip -9n "$documents/changelog" "$stage/usr/share/man/man8/rtctool.8"

echo 'Source: rtctool' >"$stage/../control"
depends=$(cd build/deb && dpkg-shlibdeps -O "$stage/usr/bin/rtctool" 2>/dev/null)
mkdir "$stage/DEBIAN"
echo /etc/default/rtctool >"$stage/DEBIAN/conffiles"
install -m 755 boot/debian/* "$stage/DEBIAN"

# make_deb FOLDER ARCHITECTURE [DEPENDS]
make_deb() {
    (cd "$1" && find lib usr -type f -exec md5sum {} + >DEBIAN/md5sums)
    sed '/^Depends: $/d' >"$1/DEBIAN/control" <<END
Package: rtctool
Version: $version
Architecture: $2
Maintainer: $maintainer
Installed-Size: $(du -sk "$1" | cut -f 1)
Depends: ${3:-}
Section: admin
Priority: optional
Description: PC real-time clock and CMOS utility
 Reads and sets the time, alarm and battery-backed RAM of the MC146818 and its
 Dallas successors, keeps the system clock in step with them, and backs up and
 repairs BIOS settings. Its boot hooks are installed, but not enabled.
END
    dpkg-deb --root-owner-group -Z "$([ "$2" = i386 ] && echo gzip || echo xz)" --build "$1" build/package >/dev/null
}
make_deb "$stage" "$(dpkg --print-architecture)" "${depends#*=}"

# The i386 package has the static program, as Debian's 32-bit glibc needs a Pentium Pro. It is
# compressed with gzip, which every dpkg reads.
rm -rf build/deb/i386
cp -a "$stage" build/deb/i386
install -m 755 build/package/rtctool-i486 build/deb/i386/usr/bin/rtctool
mkdir -p build/deb/i386/usr/share/lintian/overrides
echo 'rtctool: statically-linked-binary' >build/deb/i386/usr/share/lintian/overrides/rtctool
make_deb build/deb/i386 i386
ls -l build/package
