#!/bin/sh
# The linters, the type check, and the checks of the units and the package.
set -eu
. tools/common.sh
need gcc libc6-dev make cmake libcmocka-dev clang clang-format clang-tidy shellcheck mandoc \
    libc6-dev-arm64-cross systemd lintian

echo "== clang-format"
find src tests -name '*.[ch]' ! -path 'tests/data/*' ! -path 'tests/fuzz/*/*' -exec clang-format --dry-run -Werror {} +

echo "== shellcheck"
find boot completions tests tools \( -name '*.sh' -o -name '*.bash' -o -path 'boot/initramfs-*' -o -path 'boot/debian/p*' \) \
    -exec shellcheck -x dev .ci/run tests/guest/init {} +

echo "== mandoc"
mandoc -T lint -W warning man/*.8

echo "== The type check: -Wall -Wextra -Wconversion -Werror"
build lint

echo "== It compiles for arm64, which has no port I/O"
set -- -std=c11 -Isrc -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 -DRTCTOOL_VERSION='"0"'
find src -name '*.c' ! -path 'src/os/pc/*' -print0 | xargs -0 -n 1 -P "$JOBS" clang --target=aarch64-linux-gnu -nostdlibinc \
    -isystem /usr/aarch64-linux-gnu/include "$@" -Wall -Wconversion -Werror -c -o /dev/null

echo "== clang-tidy"
find src tests -name '*.c' ! -path 'tests/data/*' ! -path 'tests/fuzz/*/*' -print0 | xargs -0 -I {} -P "$JOBS" clang-tidy --quiet {} -- "$@" 2>build/lint/tidy.log

echo "== lintian"
tools/package.sh >/dev/null
lintian --allow-root --fail-on error build/package/rtctool_*.deb

echo "== systemd-analyze"
staged=build/lint/package
rm -rf "$staged"
dpkg-deb -x build/package/rtctool_*_i386.deb "$staged"
complaints=$(systemd-analyze verify --root="$staged" --recursive-errors=no --man=no \
    "$staged"/lib/systemd/system/rtctool-*.service 2>&1) && [ -z "$complaints" ] && exit 0
echo "$complaints"
exit 1
