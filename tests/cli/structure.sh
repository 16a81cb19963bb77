# shellcheck shell=sh
# The source against the rules in docs/architecture.md.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
cd "$top/src" || exit 1

# Take the order of the layers from that page. A layer may include only those below it.
layers=$(sed -n 's|^  \([a-z]*\)/ .*|\1|p' "$top/docs/architecture.md")
same "$(echo "$layers" | sort | xargs)" "$(echo */ | tr -d /)"
above=
for layer in $layers; do
    for forbidden in $above $([ "$layer" != chip ] || echo fake); do
        same "$(grep -rl "#include \"$forbidden/" "$layer")" ''
    done
    above="$above $layer"
done

# Outside os/, the headers are ISO C's and getopt.h, and no file depends on the platform.
portable='ctype|errno|getopt|limits|stdarg|stdbool|stddef|stdint|stdio|stdlib|string|time'
same "$(grep -r --exclude-dir=os '#include <' . | grep -vE "<($portable)\.h>")" ''
same "$(grep -rE --exclude-dir=os '#include "os/[a-z]*/|^#if' .)" ''

# A 386 may have no coprocessor.
same "$(find . -name '*.[ch]' -exec cat {} + | gcc -fpreprocessed -dD -E -P -w - | sed 's/"[^"]*"//g' | grep -wE 'float|double')" ''

# No two files need each other, even by way of others: tsort fails on a loop.
find "$BUILD/CMakeFiles/core.dir" -name '*.o' | while read -r object; do
    source=${object#*/core.dir/src/}
    [ ! -f "${source%.o}" ] || nm "$object" | sed "s|^|${source%.o} |"
done | awk '$2 == "U" { needs[$1 " " $3] } $3 ~ /^[TDRB]$/ { home[$4] = $1 }
    END { for (pair in needs) { split(pair, p, " "); if (p[2] in home) print p[1], home[p[2]] } }' >"$scratch/needs"
holds grep -q '^chip/rtc.c chip/bank.c$' "$scratch/needs"
runs 0 tsort "$scratch/needs"

# No two files define the same name. The linker would not notice that within an archive.
same "$(nm "$BUILD/libcore.a" | awk '$2 ~ /^[TDRB]$/ { print $3 }' | sort | uniq -d)" ''

finish
