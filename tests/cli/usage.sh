# shellcheck shell=sh
# The command line itself: options, errors, JSON, prompts, colour and completion.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

ok
shows 'Usage:'
shows '  chips reg fake'
ok --version
shows 'rtctool 1.'
ok help time set
shows 'rtctool time set now'
ok chips --json
json '[.chips[].name] | join(" ")' "$plain_chips $banked_chips dallas"
json '[.chips[] | select(.name | test("885|1687")) | [.model, .extended_ram]]' '[[null,0],[113,128],[120,8192]]'

chip DS17885
prints 1940945400 --format=unix time --utc get
runs 4 env RTCTOOL_CHIP=ds1685 rtctool serial
runs 0 env RTCTOOL_CHIP=ds1685 rtctool serial --chip ds17885
while IFS='|' read -r words command; do
    # shellcheck disable=SC2086 # a command's words
    refuses 2 "$words" $command
    # shellcheck disable=SC2086
    exits 2 --json $command
    json '[.error.code, (.error.message | length > 0)]' '[2,true]'
done <<END
'status'|stauts
'time systohc'|systohc
'write'|nvram wirte 14 1
'--dry-run'|time set now --dryrun
'--format'|time get --form unix
unknown option|status -x
needs a value|time get --format
needs a value|time set now --fake=
takes no value|status --trace=1
twice|status --chip ds1685 --chip ds1687
exclude|status --utc --localtime
exclude|status --fake chip --image chip
no option --ext|time get --ext
needs TIME|time set
unexpected 'x'|status x
'ds17885'|status --chip ds17886
iso|time get --format roman
which chip|fake create new
many chips|fake create new --chip dallas
12 hex digits|fake create new --chip ds1687 --serial 0102
1970|fake create new --chip ds12887 --time 2070-01-01
negative|fake advance -1s
power-off|fake event explode
ADDR MASK VALUE|fake fault stuck 1
ppm from|fake fault ppm 1e9
END
holds test ! -e new
refuses 4 'no RESET pin' fake event reset
for fault in 'locked 0x38 0x3f' 'alias ext:0x0001 ext:0x0002' stuck-uip frozen 'ppm -1.5' 'first-tick free' 'signal 90 TERM' 'stray 9 0x0b' 'glitch 2'; do
    ok fake fault clear
    # shellcheck disable=SC2086 # a fault's words
    prints "$fault" fake fault $fault
done

# A dry run of any writing command leaves the file as it is, to the byte.
chip ds1689
ok backup saved
before=$(cksum <chip)
for command in 'time set now' 'time systohc' 'alarm set +1h' 'alarm off' 'power wake +2d' 'power kickstart on' 'power off' \
    'config set hours=12 sqw=32768' 'counters set power-cycles=9' 'nvram fill 1' 'nvram test' init probe 'restore saved' \
    'reg write B 0' 'cmos set fpu=yes' 'fake advance 1h' 'fake event power-off' 'fake fault frozen'; do
    # shellcheck disable=SC2086
    ok $command --dry-run --trace --json
    json .dry_run true
    same "$(echo "$err" | grep '^W' | grep -v '^W 0a [23]6')" ''
    same "$(cksum <chip)" "$before"
done
holds test ! -e chip.undo

# At a terminal: questions, colour and progress.
at_terminal() {
    echo "$1" >answer
    ran=$2
    out=$(TERM=xterm script -qec "$2" /dev/null <answer)
}
escape=$(printf '\033')
chip ds17885
at_terminal n 'rtctool nvram fill 7'
shows 'Go ahead?' && shows 'not confirmed'
same "$(peek 20)" 00
at_terminal y 'rtctool nvram fill 7'
same "$(peek 20)" 07
at_terminal '' 'rtctool check'
shows "${escape}["
at_terminal '' 'NO_COLOR=1 rtctool check'
lacks "$out" "$escape"
at_terminal '' 'rtctool time drift'
shows 'measuring: 50%'
at_terminal '' 'rtctool nvram test --ext -y'
shows 'testing: 50%'
at_terminal '' 'rtctool dump --format raw'
shows garble

# Completion, in each shell.
# shellcheck disable=SC2317 # called by name
in_bash() {
    bash -c '. "$1"; COMP_LINE=$2 COMP_POINT=${#2}; read -ra COMP_WORDS <<<"$2"; _rtctool; printf "%s\n" "${COMPREPLY[@]}"' \
        - "$top/completions/rtctool.bash" "$1"
}
# shellcheck disable=SC2016,SC2317
in_fish() { HOME=$scratch fish --no-config -c 'source $argv[1]; complete -C $argv[2]' "$top/completions/rtctool.fish" "$1"; }
# shellcheck disable=SC2317
in_zsh() {
    zsh -fc 'compadd() { print -l -- ${(P)@[-1]}; }; _files() { print -l ${PREFIX}*(N); }; compset() { :; }
        words=("${(@s: :)2}"); CURRENT=$#words; PREFIX=$words[-1]; f() { . $1; }; f $1' - "$top/completions/_rtctool" "$1"
}
cp "$data/board.layout" .
while IFS='|' read -r typed wanted; do
    for shell in bash fish zsh; do
        runs 0 "in_$shell" "rtctool $typed"
        same "$(echo "$out" | sed 's/^[^=]*=\(.\)/\1/' | grep . | sort | paste -sd ' ')" "$wanted"
    done
done <<END
co|config counters
--fake chip -y time s|set systohc systz
time get --fo|--force --format
dump --format r|raw
--chip ds172|ds17285 ds17287
status --chip=mc|mc146818
--backend k|kernel
wait ra|ram-clear
fake event aux|aux-dead aux-good
fake fault fr|frozen
config get h|hours
config set dat|data=
config set data=b|bcd binary
counters set p|power-cycles=
reg read 4A.P|4A.PAB
power kickstart o|off on
power wake of|off
time set n|now
cmos set floppy_a=1|1.2M 1.44M
cmos set disk_d=d|detect
cmos get --layout board.layout deb|debug_level
cmos checksum --fix award-|award-asus award-sis
restore sav|saved
END

## On a terminal every line fits 80 columns, and breaks between words. In a pipe it stays whole.
chip ds1687 --factory
at_image at.bin
on_screen() {
    ran=$1
    out=$(echo n | NO_COLOR=1 script -qec "rtctool $1" /dev/null | tr -d '\r' | sed '/^n$/d; s/\(y.N\]\).*/\1/')
    same "$(echo "$out" | awk 'length > 80')" ''
}
for command in status dump 'cmos show' chips 'time get' 'time set soon' probe 'power off' 'diff at.bin' 'cmos set x=1'; do
    on_screen "$command"
done
on_screen check
same "$(echo "$out" | xargs -0 | tr -s ' \n' ' ')" "$(rtctool check 2>&1 | xargs -0 | tr -s ' \n' ' ')"
within "$(rtctool check 2>&1 | wc -L)" 81 999
on_screen 'restore at.bin'
shows 'disk_c: 5 -> 47'
shows 'checksums that will hold: at'
within "$(echo "$out" | wc -l)" 10 25

finish
