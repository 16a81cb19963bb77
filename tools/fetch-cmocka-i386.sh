#!/bin/sh
# fetch-cmocka-i386.sh FOLDER: unpacks a 32-bit cmocka there, without adding an architecture.
set -eu
. tools/common.sh
[ ! -f "$1/libcmocka.so.0" ] || exit 0
mkdir -p "$1/debs"
cd "$1/debs"
private_apt "$PWD" i386 apt-get -qq update
private_apt "$PWD" i386 apt-get -qq download libcmocka0
dpkg-deb -x libcmocka0_*.deb unpacked
cp -L unpacked/usr/lib/i386-linux-gnu/libcmocka.so.0 ..
cd ..
rm -rf debs
