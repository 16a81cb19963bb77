# shellcheck shell=sh
# For black-box tests of the real binary. RTCTOOL_FAKE is always set, and no test names a back
# end, so nothing here can reach this machine's own clock.
tests=$(cd "$(dirname "$0")/.." && pwd)
top=${tests%/*}
data=$tests/data
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/work"
cp "${RTCTOOL:?names the binary to test}" "$scratch/bin/rtctool"
# EMULATOR names a qemu-user. The wrapper execs it, so signals and the exit status pass through.
if [ -n "${EMULATOR:-}" ]; then
    mv "$scratch/bin/rtctool" "$scratch/bin/rtctool.elf"
    printf '#!/bin/sh\nexec "%s" "%s" "$@"\n' "$EMULATOR" "$scratch/bin/rtctool.elf" >"$scratch/bin/rtctool"
    chmod +x "$scratch/bin/rtctool"
fi
cd "$scratch/work" || exit 1
export PATH="$scratch/bin:$PATH" RTCTOOL_FAKE="$PWD/chip" TZ=UTC LC_ALL=C
export top data
unset RTCTOOL_CHIP NO_COLOR
exec </dev/null
# shellcheck source=tests/check.sh
. "$tests/check.sh"

# The chips, by what their datasheets give them.
export plain_chips='generic mc146818 ds12885 ds12887 ds12887a ds12c887 ds12c887a'
export ds17x85_chips='ds17285 ds17287 ds17485 ds17487 ds17885 ds17887'
export counter_chips='ds1688 ds1691 ds1689 ds1693'
export banked_chips="ds1685 ds1687 $counter_chips $ds17x85_chips"

# chip NAME [OPTION...]: a new fake on virtual time, at 15:30:00 on Friday 2031-07-04 unless told.
chip() {
    case $* in *--time* | *--factory* | *--from*) ;; *) set -- "$@" --time 2031-07-04T15:30:00Z ;; esac
    ok fake create chip --force --manual --chip "$@"
}

# poke REGISTER VALUE [REGISTER VALUE...]: raw, in hex.
poke() {
    printf 'W %s %s\n' "$@" >"$scratch/script"
    ok reg script -y "$scratch/script"
}

# peek REGISTER...: prints the raw values on one line. peek1 does so in bank 1.
peek() { printf 'R %s\n' "$@" | rtctool reg script -y | cut -c 6- | paste -sd ' '; }
peek1() { { echo 'W 0a 36' && printf 'R %s\n' "$@" && echo 'W 0a 26'; } | rtctool reg script -y | cut -c 6- | paste -sd ' '; }

# json FILTER WANTED: of the last output.
json() { same "$(printf '%s\n' "$out" | jq -rc "$1")" "$2"; }

# The chip's contents, without what any access changes: the periodic flag and the write counter.
contents() {
    sed -nE 's/^(cmos 0000:( ..){12}|bank1 0010:( ..){14}) ../\1/; /^(cmos|bank1|ext) /p' chip | cksum
}

# refuses STATUS WORDS ARG...: exits with STATUS, says WORDS, and changes nothing.
refuses() {
    refusal_status=$1 refusal_words=$2 before=$(contents)
    shift 2
    exits "$refusal_status" "$@"
    says "$refusal_words"
    same "$(contents)" "$before"
}

# Runs a command with no privileges, in a folder that it can read.
unprivileged() {
    chmod a+rx "$scratch"
    if [ "$(id -u)" = 0 ]; then setpriv --reuid=65534 --regid=65534 --clear-groups "$@"; else "$@"; fi
}

# sampled N || continue: for the longest loops. It is true each time, but only each Nth time
# with SAMPLED set, or under qemu-user, which takes a tenth of a second to start.
sample_count=0
sampled() {
    sample_count=$((sample_count + 1))
    [ -z "${EMULATOR:-}${SAMPLED:-}" ] || [ $((sample_count % $1)) = 0 ]
}

# The id of every finding in the source, sorted, on one line.
finding_ids() {
    cat "$top"/src/health/*.c "$top"/src/commands/status*.c | tr -d '\n' |
        grep -oE 'add[a-z_]*\( *&?(x|findings), *"[a-z0-9-]+' | sed 's/.*"//' | sort -u | xargs
}

# noise SEED SIZE: repeatable random bytes.
noise() { awk -v x="$1" -v n="$2" 'BEGIN { while (n--) { x = (x * 75 + 74) % 65537; printf "%02x", x % 256 } }' | xxd -r -p; }

# put FILE OFFSET HEX; bytes FILE OFFSET COUNT
put() { echo "$3" | xxd -r -p | dd of="$1" bs=1 seek=$(($2)) conv=notrunc status=none; }
bytes() { xxd -p -c 9000 -s $(($2)) -l $(($3)) "$1"; }

# seal FILE FIRST LAST AT: stores a 16-bit sum, worked out here.
seal() {
    put "$1" "$4" "$(od -An -v -tu1 -j $(($2)) -N $(($3 - $2 + 1)) "$1" | awk '{ for (i = 1; i <= NF; i++) s += $i } END { printf "%04x", s }')"
}

# The 128 bytes of an AT with two floppies, a type 47 disk, 640 + 3072 KiB and the sum 0284h.
at_image() {
    head -c 128 /dev/zero >"$1"
    put "$1" 0 090030001500060407312602008000004200f000437602000c2f
    put "$1" 0x1b 5c
    put "$1" 0x2e 0284000c20
}

# The same for a PS/2. Its CRC, of 33 zeros and a 1, is by Python's binascii.crc_hqx.
ps2_image() {
    head -c 128 /dev/zero >"$1"
    put "$1" 0 0900300015000604073126020080
    put "$1" 0x31 01b999
    put "$1" 0x37 20
}

# saved_as FORM FILE: the same text as other systems and editors would save it.
export text_forms='coloured crlf bom utf16 utf16be-bare tabs blank-lines trailing-spaces no-final-newline'
saved_as() {
    case $1 in
    coloured) sed 's/.*/\x1b[32m&\x1b[0m/' "$2" ;;
    crlf) sed 's/$/\r/' "$2" ;;
    bom) printf '\357\273\277' && cat "$2" ;;
    utf16) sed 's/$/\r/' "$2" | iconv -t UTF-16 ;;
    utf16be-bare) iconv -t UTF-16BE "$2" ;;
    tabs) sed -E 's/ +/\t/' "$2" ;;
    blank-lines) echo && sed G "$2" ;;
    trailing-spaces) sed 's/$/  /' "$2" ;;
    no-final-newline) printf '%s' "$(cat "$2")" ;;
    esac
}
