#!/bin/sh
# Makes all that a release holds, in build/package.
set -eu
. tools/common.sh
need gcc libc6-dev make cmake dpkg-dev file git
umask 022

build_static
build_legacy
build deb
rm -f build/package/rtctool_*.deb
for preset in deb i486-linux; do
    rm -f build/$preset/rtctool_*.deb
    (cd build/$preset && cpack)
    cp build/$preset/rtctool_*.deb build/package
done
ls -l build/package
