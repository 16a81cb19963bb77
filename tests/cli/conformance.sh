# shellcheck shell=sh
# Runs tests/conformance/*.txt, whose expected bytes are the datasheets', on every chip they fit.
#   for CHIPS       the cases that follow apply to these chips or groups
#   case TITLE      starts on a new chip
#   R 0a 26; ...    steps of a `reg script`; a read has to give the value shown
#   "! COMMAND"     runs rtctool
#   pins KEY=VALUE  what `fake pins` has to show
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

run_case() {
    while read -r first rest; do
        case $first in
        '!')
            # shellcheck disable=SC2086 # a command's words
            ok $rest
            ;;
        pins)
            ok fake pins --json
            ran="$1, on $name"
            for pin in $rest; do
                case $out in *"\"${pin%=*}\": ${pin#*=}"[,\}]*) pass ;; *) fail "not $pin" ;; esac
            done
            ;;
        *)
            echo "$first $rest" | sed 's/; /\n/g' >script
            ok reg script -y script
            ran="$1, on $name"
            same "$out" "$(grep '^R' script)"
            ;;
        esac
    done <steps
}

flush() {
    for name in $([ ! -s steps ] || echo "$names"); do
        cp "fresh-$name" chip
        run_case "$title"
        cases=$((cases + 1))
        [ -z "${EMULATOR:-}${SAMPLED:-}" ] || break # in slow builds: every case, but on one chip each
    done
    : >steps
}

for name in $plain_chips $banked_chips; do
    chip "$name" --serial 010203040506
    cp chip "fresh-$name"
done
cases=0 names='' title=''
grep -hv '^#' "$tests"/conformance/*.txt >all
while read -r word more <&3; do
    case $word in
    '') ;;
    for)
        flush
        names=$(echo "$more" | sed "s/all/plain banked/; s/plain/$plain_chips/; s/banked/$banked_chips/
            s/counters/$counter_chips/; s/ds17x85/$ds17x85_chips/")
        ;;
    case)
        flush
        title=$more
        ;;
    *) echo "$word $more" >>steps ;;
    esac
done 3<all
flush

# The periodic rates: PF comes half a period after an update, and again a period later.
while read -r rs hz; do
    for name in ds12887 ds1687 ds17885; do
        cp "fresh-$name" chip
        period_us=$((1000000 / hz))
        printf 'W 0a 2%s\nW 0b 0a\nS %s\nR 0c\nS 4\nR 0c\nS %s\nR 0c\nS 4\nR 0c\n' "$rs" \
            $((period_us / 2 - 5)) $((period_us - 6)) >script
        prints "$(printf 'R 0c %s\n' 00 40 00 40)" reg script -y script
        ok fake pins --json
        json .sqw_hz "$hz"
    done
done <<END
1 256
2 128
3 8192
4 4096
5 2048
6 1024
7 512
8 256
9 128
a 64
b 32
c 16
d 8
e 4
f 2
END
echo "$cases cases on their chips"
finish
