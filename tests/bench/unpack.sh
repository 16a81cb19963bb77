#!/bin/sh
# A row for ./dev bench: unpacking 900 KB of x86 code and data and checking its CRC, beside lhasa.
# Run it from the top of the checkout. The two take turns, and each figure is a median of 21 runs.
set -eu
. tools/common.sh
need gcc libc6-dev make cmake libcmocka-dev jlha-utils lhasa
build default --target unlzh >&2
unlzh=$PWD/build/tests/unlzh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
head -c 900000 "$(command -v bash)" >code
jlha c0o5q code.lzh code

# timed FILE COMMAND...: adds how long it took, in microseconds.
timed() {
    file=$1 start=$(date +%s%N)
    shift
    "$@" >/dev/null
    echo $((($(date +%s%N) - start) / 1000)) >>"$file"
}
for _ in $(seq 21); do
    timed ours "$unlzh" code.lzh
    timed theirs lhasa tq2 code.lzh
done
median() { sort -n "$1" | sed -n 11p; }
awk -v ours="$(median ours)" -v theirs="$(median theirs)" 'BEGIN {
    printf "| unpack LH5, median | %.1f ms | lhasa %.1f ms | %.3f |\n", ours / 1000, theirs / 1000, ours / theirs }'
