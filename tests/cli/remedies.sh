# shellcheck shell=sh
# What scripts see: warnings, dry runs and late failures. And every remedy and hint, run as printed.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

chip ds1687 --time now
ok fake event aux-dead
ok power wake +1d --json
json '.warnings | map(test("auxiliary battery is flat"))' '[true]'
for command in 'time get' chips --version --help; do
    # shellcheck disable=SC2086 # a command's words
    ok $command --json
    json .warnings '[]'
done
exits 2 nonsense --json
json .warnings '[]'
for command in 'backup new' 'time hctosys' 'time drift --save --adjfile adjtime' 'cmos checksum --fix at' status; do
    # shellcheck disable=SC2086
    ok $command -n --json
    json .dry_run true
done
exits 2 alarm set +90d -n --json
json '[.dry_run, .error.code]' '[true,2]'
holds test ! -e new -a ! -e adjtime

for command in 'nvram write 0x20 7' 'time set now' 'backup new' 'fake advance 1s'; do
    runs 3 sh -c "rtctool $command >/dev/full"
    says 'The write was made'
done
for command in 'time get' 'nvram write 0x20 8 -n'; do
    runs 3 sh -c "rtctool $command >/dev/full"
    lacks "$err" 'was made'
done
chip ds1687
ok fake fault stuck 0x0b 0x01 0
exits 6 config set prs=on dse=on
says 'A write was made'
exits 6 config set dse=on
lacks "$err" 'was made'

chip ds12887 --time now
ok fake fault frozen
ok check --json
json .not_checked '["tick"]'
says 'not checked: whether the clock ticks'

# From here on the target is named by an option, and RTCTOOL_FAKE names no chip: a command that
# was printed without the option fails.
board="$PWD/my board"
export RTCTOOL_FAKE=/nonexistent
on() { rtctool --fake "$board" "$@"; }
first_command() { printf '%s\n' "$1" | sed -n "s/^[^']*'\(rtctool [^']*\)'.*/\1/p" | head -n 1; }
# shellcheck disable=SC2317 # the tables below call it
raw() { printf 'W %s %s\n' "$@" | on reg script -y; }
# shellcheck disable=SC2317
tear() { on fake fault signal "$(
    on nvram write 0x20 1 2 --trace 2>&1 | grep -n '^W 21' | cut -d : -f 1
    on undo >/dev/null
)" KILL && ! on nvram write 0x20 1 2; }
at_image at.bin
put at.bin 0x15 80
seal at.bin 0x10 0x2d 0x2e
cp at.bin FILE
printf '0.0 0 0.0\n0\nUTC\n' >adjtime
export TZ=Asia/Tokyo

: >covered
while IFS='|' read -r id options breakage; do
    ran=$breakage
    rm -rf "$board"*
    rtctool fake create "$board" --chip ds1687 --manual --from at.bin --time now >/dev/null
    eval "$breakage" >/dev/null 2>&1
    # shellcheck disable=SC2086 # a list of options
    runs 0 on status --json $options
    remedy=$(first_command "$(printf '%s\n' "$out" | jq -r ".findings[] | select(.id == \"$id\").remedy")")
    contains "$remedy" "my board"
    runs 0 sh -c "$remedy --yes --json"
    # shellcheck disable=SC2086
    case $remedy in 'rtctool status'*) ;; *) runs 0 on status --json $options ;; esac
    json "[.findings[] | select(.id == \"$id\")]" '[]'
    echo "$id" >>covered
done <<'END'
oscillator-off||raw 0a 06
divider-held||raw 0a 66
set-left-on||raw 0b 82
bank1-selected||raw 0a 36
bank1-selected|--chip generic|raw 0a 36
linux-misreads||on config set hours=12 data=binary
dse-on||raw 0b 03
dual-boot||on time set +9h
dual-boot|--adjfile adjtime|on time set +9h
offset||on time set +1h
time-invalid||raw 08 13
time-implausible||on time set 1980-06-01
century-garbage||raw 0a 36 48 77 0a 26
century-garbage|--chip generic --century 0x7f|true
century-stale||raw 32 19
century-stale|--century 0x7f|true
wake-cannot-work||on power wake +1d; on config set aux-battery=off
wake-cannot-work||on power wake +1d; on config set oscillator=held
wake-cannot-work||on power wake +1d; on reg write date-alarm 0 -y
irq-held-low||on power wake +1s; on fake advance 2s
aux-battery-flat||on fake event aux-dead
ram-cleared||on nvram fill 0xff -y
checksum||raw 2f 00
checksum|--checksum 0x10-0x20@0x60|true
checksum||on nvram fill 0xa5 0x10 32 -y
post-flags||raw 0e 40
unfinished-write||tear
END

# The limits are judged by `check` alone on a fake.
for row in 'before-floor 2077-01-01' 'past-ceiling 2010-01-01'; do
    printf '0.0 0 0.0\n0\nUTC\n' >adjtime && touch -d "${row#* }" adjtime
    runs 1 on check --floor --adjfile adjtime --json
    runs 0 sh -c "$(first_command "$(printf '%s\n' "$out" | jq -r ".findings[] | select(.id == \"${row% *}\").remedy")")"
    on fake advance 1min >/dev/null # the file is dated by the host's time, not the fake's
    runs 0 on check --floor --adjfile adjtime
    echo "${row% *}" >>covered
done

# Two remedies take more than one step. The first is run in full; of the second, only its first command.
on config set ram-clear=on >/dev/null && on fake event ram-clear >/dev/null
runs 1 on check --json
printf '%s\n' "$out" | jq -r '.findings[] | select(.id == "ram-clear-flag").remedy' | grep -o "'rtctool [^']*'" | tr -d "'" | sed 's/$/ -y/' >steps
runs 0 sh -e steps
runs 0 on check
on fake event aux-dead >/dev/null && on fake event battery-dead >/dev/null
runs 1 on check
rm FILE
runs 0 sh -c "$(first_command "$out")"

# The rest need a part replaced, or nothing. A new finding has to be added to this test.
printf '%s\n' ram-clear-flag battery-flat clock-stuck serial-crc uip-in-image hour-misfiled linux-century >>covered
# Those of the boot hook and of --strict are in limits.sh and guest/cases/floor.sh.
printf '%s\n' before-limit floor-in-future boot-hook warning >>covered
same "$(sort -u covered | xargs)" "$(finding_ids)"

# Hints in warnings and errors: the first that is printed runs, and the complaint then ends.
cp "$data/board.layout" .
while IFS='|' read -r breakage command; do
    rm -rf "$board"*
    rtctool fake create "$board" --chip ds1687 --manual --from at.bin --upper-bank present >/dev/null
    eval "$breakage" >/dev/null 2>&1
    ran=$command
    err=$(eval "on $command" 2>&1 >/dev/null)
    hint=$(first_command "$err")
    contains "$hint" 'my board'
    runs 0 sh -c "$hint"
    lacks "$(eval "on $command" 2>&1 >/dev/null)" "$hint"
done <<'END'
raw 0a 06|time get
raw 0a 36|nvram read --chip generic
raw 0a 36|dump --chip generic
raw 0a 36|nvram read --chip ds12887
on fake event power-off|time get
on config set rate=off|wait periodic --timeout 1ms
true|power off -n
true|fake event ram-clear
true|nvram write 0x20 1 --no-checksum
true|cmos show --layout board.layout
on cmos checksum --fix coreboot --layout board.layout|nvram write 0x34 1 --no-checksum --layout board.layout
on cmos checksum --fix 0x40-0x4f@0x50|nvram write 0x40 1 --no-checksum --checksum 0x40-0x4f@0x50
raw 2f 00|cmos set fpu=no
tear|time get
END

# A paste cannot be mended, and its remedies are not for this machine.
rtctool fake create pc --chip ds12887 --factory >/dev/null
rtctool --fake pc dump >pasted
exits 1 --image pasted check
shows "'rtctool time set now' (on the machine that the image is from)"
finish
