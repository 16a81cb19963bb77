#!/bin/sh
# Counts the lines of src/ that the tests reach, on the host and in the guest.
set -eu
. tools/common.sh
folder=$PWD/build/coverage
build coverage
find "$folder" -name '*.gcda' -delete
rm -rf "$folder/guest-counts"
run_tests coverage

find "$folder/guest-counts" -name '*.gcda' | while read -r counts; do
    built=/${counts#"$folder"/guest-counts/*/}
    ln -sf "${built%.gcda}.gcno" "${counts%.gcda}.gcno"
done

# gcov prints COUNT:LINE:TEXT, with ##### for a line that never ran and - for one with no code.
find "$folder" -name '*.gcda' -path '*/src/*' -exec gcov --stdout {} \; 2>/dev/null | awk -F : -v src="$PWD/src/" '
    $3 == "Source" { file = index($4, src) == 1 ? substr($4, length(src) + 1) : "" }
    file != "" && $1 !~ /-$/ && $2 + 0 > 0 { key = file ":" $2 + 0; ran[key] += $1 !~ /[#=]/ }
    END {
        for (key in ran) {
            total++
            if (ran[key]) reached++; else print key | "sort -V >build/coverage/missed.txt"
        }
        printf "%d of %d lines, %.1f%%; the rest are in build/coverage/missed.txt\n", reached, total, 100 * reached / total
        exit reached < 0.9 * total
    }'
