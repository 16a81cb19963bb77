#!/bin/sh
# fuzz.sh SECONDS|quick [PARSER...]: libFuzzer on each parser, under ASan and UBSan.
# "quick" is seeded and counts runs, not seconds. Findings land in build/fuzz/.
set -eu
. tools/common.sh
need clang libclang-rt-dev cmake make
build fuzz

limit="-max_total_time=$1"
if [ "$1" = quick ]; then
    limit="-runs=4000 -seed=1"
    rm -rf build/fuzz/corpus
fi
shift
# shellcheck disable=SC2046 # a list of names
[ $# -gt 0 ] || set -- $(cd tests/fuzz/seeds && echo *)

# shellcheck disable=SC2016 # the inner shell expands these
printf '%s\n' "$@" | xargs -P "$JOBS" -I {} sh -c '
    log=build/fuzz/$1.log
    mkdir -p "build/fuzz/corpus/$1"
    if FUZZ_PARSER=$1 TZ=Europe/Berlin build/fuzz/tests/fuzz $2 -timeout=10 -max_len=8192 \
        -artifact_prefix="build/fuzz/$1-" "build/fuzz/corpus/$1" "tests/fuzz/seeds/$1" >"$log" 2>&1; then
        echo "$1: $(tail -n 1 "$log")"
    else
        tail -n 25 "$log"
        exit 1
    fi' sh {} "$limit"
