#!/bin/sh
# Prints the stack and the heap that the heaviest commands take, on fakes.
set -eu
. tests/heavy.sh
static=$PWD/build/package/rtctool-static
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
export PATH="$PWD/build:$PATH" RTCTOOL_FAKE=chip TZ=UTC
cd "$folder"

# glibc's libmemusage reports the most bytes that were allocated at once. That includes the 32 KiB
# which glibc takes to read a folder.
heap() {
    LD_PRELOAD=libmemusage.so rtctool "$@" 2>&1 >/dev/null | sed -n "s/.*heap peak: \([0-9]*\).*/\1 $1 ${2:-}/p"
}

# Each try starts from the same files. The kernel moves the stack's start by up to 8 KiB at random.
stack() {
    for kib in $(seq 12 4 256); do
        rm -rf ../try && cp -a . ../try
        if (cd ../try && env -i RTCTOOL_FAKE=chip setarch -R prlimit --stack=$((kib * 1024)) "$static" "$@") >/dev/null 2>&1; then break; fi
    done 2>/dev/null
    rtctool "$@" >/dev/null 2>&1
    echo "$((kib * 1024)) $1 ${2:-}"
}

# row TITLE MEASURE CHIP
row() {
    mkdir work
    (cd work && heavy_jobs "$2" "$3") | sort -n | tail -n 1 |
        awk -v title="$1" '{ printf "| %s | %.1f KiB, for %s %s |\n", title, $1 / 1024, $2, $3 }'
    rm -rf work
}

row "stack, static build" stack ds17885
row "heap, a 128-byte chip" heap ds12887
row "heap, a DS17885" heap ds17885
