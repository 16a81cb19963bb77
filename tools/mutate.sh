#!/bin/sh
# Changes one condition at a time in a copy of the source, and counts the changes that the host's
# suites catch. docs/testing.md describes it.
# Usage: [SEED=1] [COUNT=100] [SUITES=REGEX] tools/mutate.sh [FOLDER | FILE]...
set -eu
. tools/common.sh
export LC_ALL=C
work=$PWD/build/mutate
least_percent=85
# These need an emulator or material that is not shipped, or check the build, the help and the docs.
left_out='^(guest|legacy)/|^cli/(corpus|install|manual|rom-collection|rom-names|stack|structure|usage)$'

die() {
    echo "mutate: $*" >&2
    exit 2
}

# A mutant may do anything, so it never runs as root and cannot gain privileges.
confined() {
    [ "$(id -u)" != 0 ] || set -- --reuid=65534 --regid=65534 --clear-groups "$@"
    setpriv --no-new-privs --inh-caps=-all "$@"
}

# conditions FILE...: prints FILE FIRST_LINE LINE COLUMN OLD NEW for each possible change, where
# FIRST_LINE is the start of the statement.
conditions() {
    awk 'BEGIN {
        n = split("== != != == < <= <= < > >= >= > && || || && ! nothing", pair, " ")
        for (i = 1; i < n; i += 2) flipped[pair[i]] = pair[i + 1]
    }
    FNR == 1 { first = 1; depth = 0 }
    directive || (!comment && /^[ \t]*#/) { directive = /\\$/; next }
    {
        for (at = 1; at <= length($0); at += length(token)) {
            rest = substr($0, at)
            if (comment) match(rest, /^(\*\/|.)/)
            else match(rest, /^("([^"\\]|\\.)*"|\047([^\047\\]|\\.)*\047|\/\/.*|\/\*|->|<<=?|>>=?|[=!<>]=|&&|\|\||.)/)
            token = substr(rest, 1, RLENGTH)
            if (comment || token == "/*") comment = token != "*/"
            else if (token in flipped) print FILENAME, first, FNR, at, token, flipped[token]
            else depth += (token == "(") - (token == ")")
        }
        if (!depth && /(^|[;{})]|\*\/)$/) first = FNR + 1
    }' "$@"
}

# sample SEED COUNT: that many lines. It has its own generator, since rand() differs between awks.
sample() {
    awk -v x="$1" 'BEGIN { x = x % 2147483646 + 1 } { x = x * 48271 % 2147483647; printf "%d %s\n", x, $0 }' |
        sort -n | awk -v count="$2" 'NR <= count' | cut -d ' ' -f 2- | sort -k 1,1 -k 3,3n -k 4,4n
}

# compile SOURCE OBJECT [FLAG...]: with the flags that CMake gives the library.
compile() {
    compiled=$1 object=$2
    shift 2
    sed -nE 's/^C_(DEFINES|INCLUDES|FLAGS) = //p' "$work/build/CMakeFiles/core.dir/flags.make" |
        xargs gcc -w -c "$compiled" -o "$object" "$@"
}

# link_program FOLDER NAME: by CMake's own command. The objects in FOLDER come before the library,
# so they take the place of its members.
link_program() (
    [ ! -f "$1/$2" ] || exit 0
    if [ "$2" = rtctool ]; then cd "$work/build"; else cd "$work/build/tests"; fi
    sed -E 's/^[^ ]+ //; s/ -o [^ ]+//' "CMakeFiles/$2.dir/link.txt" | xargs gcc -o "$1/$2" "$1"/*.o --coverage
)

# run_suite FOLDER SUITE SECONDS [NAME=VALUE...]: on the programs linked from FOLDER's objects.
run_suite() (
    folder=$1 suite=$2 seconds=$3
    shift 3
    # shellcheck disable=SC2046 # the name of a program, and its arguments
    case $suite in
    cli/*) set -- "$@" sh "$stage/top/tests/$suite.sh" ;;
    *)
        program=$(awk -v suite="$suite" '$1 == suite { print $2 }' "$work/suites")
        link_program "$folder" "$program" || exit 125
        set -- "$@" "$folder/$program" $(awk -v suite="$suite" '$1 == suite { $1 = $2 = ""; print }' "$work/suites")
        ;;
    esac
    link_program "$folder" rtctool || exit 125
    cd "$stage/tmp"
    # rtctool catches SIGTERM, so only SIGKILL ends a mutant that loops. The limit on processor time
    # does that. The one on the clock is far longer, or a busy machine would catch every mutant.
    confined prlimit --data=1000000000 --core=0 --cpu=$((seconds + 1)) timeout -s KILL $((seconds * 20)) \
        env -i PATH="$PATH" HOME="$PWD" TMPDIR="$PWD" \
        RTCTOOL="$folder/rtctool" RTCTOOL_FAKE=/nonexistent BUILD="$work/build" SAMPLED=1 SWEEP_STRIDE=397 \
        "$@" </dev/null >"$folder/log" 2>&1
)

# survey SUITE: shows that it passes unmutated, and notes its time and the lines that it reaches.
survey() {
    name=$(echo "$1" | tr / -)
    folder=$stage/$name counts=$stage/tmp/counts-$name
    mkdir "$folder"
    cp -l "$stage"/counting/* "$folder"
    start_ms=$(date +%s%3N)
    if ! run_suite "$folder" "$1" 900 GCOV_PREFIX="$counts"; then
        # Writing the counts upsets a test that limits the size of files, so try without.
        start_ms=$(date +%s%3N)
        run_suite "$stage/plain" "$1" 900 || {
            cat "$stage/plain/log" >&2
            echo "mutate: $1 fails on the unmutated copy" >&2
            exit 255 # which stops xargs
        }
    fi
    cost_ms=$(($(date +%s%3N) - start_ms))
    [ ! -d "$counts" ] || find "$counts" -name '*.gcda' -exec cp -t "$folder" {} +
    # gcov prints COUNT:LINE:TEXT, with ##### for a line that never ran and - for one with no code.
    gcov --stdout "$folder"/*.gcno 2>/dev/null | awk -F : -v suite="$1" -v cost="$cost_ms" '
        $3 == "Source" { file = $0; sub(/.*\/mutate\/source\//, "", file) }
        $2 + 0 > 0 && $1 !~ /-$/ { print file, $2 + 0, $1 !~ /[#=]/, suite, cost }' >"$work/reached/$name"
    rm -rf "$folder"
}

# suites_for FILE FIRST_LINE LINE: prints those that reach the statement, each with a time limit.
# Quick suites come first, and so do those that reach much of the file, as they are likely about it.
suites_for() {
    grep -h "^$1 " "$work"/reached/* | awk -v first="$2" -v last="$3" '
        $2 >= first && $2 <= last { has_code = 1; here[$4] += $3 }
        $3 { lines[$4]++; cost[$4] = $5 }
        END {
            for (suite in lines)
                if (here[suite] || !has_code)
                    printf "%f %s %d\n", log(cost[suite] + 100) - 4 * log(lines[suite]), suite, 5 + cost[suite] / 250
        }' | sort -n | cut -d ' ' -f 2-
}

# verdict FOLDER FILE FIRST_LINE LINE
verdict() {
    compile "$1/mutant.c" "$1/mutant.o" 2>/dev/null || { echo uncompiled && return; }
    suites_for "$2" "$3" "$4" >"$1/order"
    [ -s "$1/order" ] || { echo survived unreached && return; }
    while read -r suite seconds; do
        run_suite "$1" "$suite" "$seconds" STOP_AT_FAILURE=1 || case $? in
        125) echo uncompiled && return ;;
        137) echo "caught $suite time-out" && return ;;
        *) echo "caught $suite" && return ;;
        esac
    done <"$1/order"
    echo survived
}

# try FILE FIRST_LINE LINE COLUMN OLD NEW
try() {
    folder=$stage/mutant-$$
    mkdir "$folder"
    awk -v line="$3" -v at="$4" -v old="$5" -v new="${6#nothing}" '
        NR == line { $0 = substr($0, 1, at - 1) new substr($0, at + length(old)) } 1' "$work/source/$1" >"$folder/mutant.c"
    echo "$1:$3:$4: $5 to $6: $(verdict "$folder" "$@")" >>"$work/results"
    rm -rf "$folder"
}

prepare() {
    rm -rf "$work/source" "$work/reached" "$work/results"
    mkdir -p "$work/source" "$work/reached" "$stage/top/build" "$stage/counting" "$stage/plain"
    tar -c --exclude=./build --exclude=./.git . | tar -x -C "$work/source"
    cmake -S "$work/source" -B "$work/build" -G 'Unix Makefiles' -DCMAKE_BUILD_TYPE=None >/dev/null
    cmake --build "$work/build" -j "$JOBS" >/dev/null
    ctest --test-dir "$work/build" --show-only=json-v1 -E "$left_out" -R "${SUITES:-.}" |
        jq -r '.tests[] | [.name, (.command[] | sub(".*/"; ""))] | join(" ")' >"$work/suites"
    [ -s "$work/suites" ] || die "no suite matches '${SUITES:-.}'"

    cp -R "$work/source/." "$stage/top"
    ln -s "$PWD/build/guest" "$stage/top/build/guest"
    chmod -R a+rX "$stage"
    mkdir -m 1777 "$stage/tmp"
    for file in $(cut -d ' ' -f 1 "$work/mutants" | uniq); do
        compile "$work/source/$file" "$stage/counting/$(echo "$file" | tr / -).o" --coverage
    done
    link_program "$stage/counting" rtctool
    gcc -c -x c /dev/null -o "$stage/plain/nothing.o"
    link_program "$stage/plain" rtctool
}

report() {
    sort -V -o "$work/results" "$work/results"
    awk -v least="$least_percent" '
        { count[$5]++; late += $NF == "time-out" }
        $5 == "survived" { print $1, $2, $3, $4, $6 ? "no suite reaches it" : "survived" }
        END {
            total = count["caught"] + count["survived"]
            printf "%d of %d caught (%.1f%%), %d of them by a time-out; %d more did not compile\n",
                count["caught"], total, total ? 100 * count["caught"] / total : 0, late, count["uncompiled"]
            exit !total || 100 * count["caught"] < least * total
        }' "$work/results"
}

# xargs calls this script again for each suite and each mutant.
case ${1:-} in --survey | --try)
    step=${1#--}
    shift
    "$step" "$@"
    exit
    ;;
esac

seed=${SEED:-1} count=${COUNT:-100}
case $seed$count in *[!0-9]*) die 'SEED and COUNT have to be whole numbers' ;; esac
[ $# -gt 0 ] || set -- src/board src/store src/chip
for path; do
    case $path in src/os/* | src/main.c) ;; src/?*) [ ! -e "$path" ] || continue ;; esac
    die "$path is no folder or file of the portable library, as src/chip is"
done
for device in /dev/port /dev/mem /dev/nvram /dev/rtc*; do
    if confined test -r "$device" -o -w "$device"; then die "a mutant could open $device: run this as another user"; fi
done

umask 022
mkdir -p "$work"
# shellcheck disable=SC2046 # no source has a space in its name
conditions $(find "$@" -name '*.c' | tr -s / | sort -u) </dev/null >"$work/conditions"
sample "$seed" "$count" <"$work/conditions" >"$work/mutants"
[ -s "$work/mutants" ] || die "there is no condition to change in $*"

# The suites run from a temporary folder, since their user may be unable to enter the checkout.
stage=$(mktemp -d)
export stage
trap 'chmod -R u+w "$stage"; rm -rf "$stage"' EXIT
trap 'exit 130' INT TERM
prepare
cut -d ' ' -f 1 "$work/suites" | xargs -n 1 -P "$JOBS" "$0" --survey || exit 2
echo "The unmutated copy passes $(wc -l <"$work/suites") suites."
echo "Trying $(wc -l <"$work/mutants") of $(wc -l <"$work/conditions") changes, with SEED=$seed; build/mutate/results has each verdict."
xargs -L 1 -P "$JOBS" "$0" --try <"$work/mutants"
report
