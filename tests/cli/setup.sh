# shellcheck shell=sh
# The full-screen editor on a pseudo-terminal, by keys and the contents of the screen.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
# shellcheck source=tests/terminal.sh
. "$tests/terminal.sh"

# `job ARG...` leaves the editor's process id, and then its status and the terminal's modes.
cat >"$scratch/bin/job" <<'END'
#!/bin/sh
printf '\033[H\033[2Jthe screen before\n'
trap : INT QUIT
sh -c 'echo $$ >pid; exec rtctool "$@"' - "$@"
status=$?
stty -g >modes
echo "exit $status"
END
chmod +x "$scratch/bin/job"

# edit ARG...: starts the editor.
edit() {
    keys "job setup $*" Enter
    sees ' rtctool setup' '? keys$'
}

is_as_before() {
    same "$(cat modes)" "$(cat first-modes)"
    same "$(terminal display -p '#{alternate_on} #{cursor_flag} #{wrap_flag}')" '0 1 1'
}

# ends STATUS
ends() { sees "^exit $1\$" '^the screen before$' && is_as_before; }

leave() {
    keys q
    sees 'Leave without saving'
    keys y
    ends 0
    shows 'nothing was written'
}

save() {
    keys F10
    sees 'Y/N' "$@"
    keys y
    ends 0
}

at_image at.bin
chip ds12887 --from at.bin
open_terminal
keys 'stty -g >first-modes' Enter

## It refuses a pipe, on either side, and a terminal that cannot move its cursor.
refuses 2 'needs a terminal' setup
keys 'clear; rtctool setup | cat; echo | rtctool setup; rtctool setup --trace; TERM=dumb rtctool setup; echo "exit $?"' Enter
sees '^exit 4' 'this one is dumb' 'trace would print'
same "$(echo "$out" | grep -c 'needs a terminal, for')" 2

## The same changes as `cmos set` makes, as one write with one undo record.
before=$(contents)
cp chip twin
edit
sees 'Date  *2031-07-04' 'Time  *15:30:09' 'Valid checksums  *at'
keys Right
sees 'floppy_a  *1.44M' 'The first floppy drive: none | 360K' 'cmos set floppy_a=1.44M'
keys Down NPage NPage
sees 'floppy_b  *\*none' 'floppy_count  *\*1' 'Was: 1.2M' ' 1 change$'
keys Down Down Down Down Enter
sees 'Enter chooses'
keys End Enter Down Enter 512K Enter
sees 'video  *\*mono' 'base_memory_kib  *\*512' ' 3 changes$'
contains "$(styled | grep video)" '^[[33m'
keys Enter 99999 Enter
sees '^ error: bad value .99999' 'base_memory_kib  *\*512'
keys Right Enter Home Down Down
sees '2      615 cyl, 4 heads, 17 sectors, 20 MiB'
keys Enter s
sees 'Save and leave'
keys n
sees 'disk_c  *\*2' "type: 615 cyl"
same "$(contents)" "$before"
save 'floppy_b: 1.2M -> none' 'floppy_count: 2 -> 1' 'disk_c: 47 -> 2' "One write, which 'rtctool undo' takes back"
shows 'video: EGA/VGA -> mono'
ok --fake twin cmos set floppy_b=none video=mono base_memory_kib=512 disk_c=2
prints "$(rtctool --fake twin nvram read)" nvram read
ok undo
same "$(contents)" "$before"
exits 1 undo

## Esc asks, and writes nothing. A change that is taken back is none.
edit
keys Right + Down + - Down Down Down + BSpace Escape
sees 'Your 1 change will be lost'
keys n '?'
sees 'the old value'
keys Enter Home DC F10
sees 'nothing to save'
keys Escape
sees 'cmos set floppy_a=1.44M'
keys +
leave
same "$(contents)" "$before"

## The rest of an escape sequence may come late, and is then no answer to the question.
edit
keys Right +
terminal send-keys -H 1b
sees 'Leave without saving'
keys OY n Down
sees 'cmos set floppy_b'
terminal send-keys -H 1b 5b 5b 41 1b 5b 31 3b 35 42 # the console's F1, and Ctrl-Down
sees 'cmos set floppies_present'
leave

## A dry run, and JSON.
edit --dry-run
keys Right +
sees '(dry run)'
save 'End the dry run'
shows 'floppy_a: 1.44M -> 2.88M'
shows 'dry run: nothing was changed'
same "$(contents)" "$before"
edit --json
keys + Right +
save
out=$(terminal capture-pane -pJ | grep '^{')
json '[.saved, .clock_changes[0], .changes[0].fields[0].new, .changed]' \
    '[true,{"name":"date","old":"2031-07-04","new":"2031-07-05"},"2.88M",2]'

## The time is checked as `time set` checks it. Undo takes back the settings alone.
chip ds12887 --from at.bin
edit
keys Down Enter C-u Enter
sees 'nothing was typed'
keys Enter Enter Up Enter 2031-02-30 Enter
sees 'error: .*day'
lacks "$out" '1 change'
keys Enter 1961-01-01 Enter F10
sees 'Not saved' 'out of range'
keys Enter Enter '31 dec 1999' Enter Down Enter 11:58pm Enter PPage Right +
save 'Date: 2031-07-04 -> 1999-12-31' 'Time: 15:30:09 -> 23:59:00' "'rtctool undo' does not take back"
prints 0x19 cmos get --value century
ok undo
prints 1.44M cmos get --value floppy_a
prints 1999-12-31T23:59:00+00:00 time get

## No lock is held meanwhile. Another program's change is kept, and has to be agreed to.
edit
keys Right + F10
sees 'Save and leave'
ok cmos set floppy_b=720K
keys y
sees 'something else has changed 10' 'floppy_a: 1.44M -> 2.88M'
prints 1.44M cmos get --value floppy_a
ok nvram write 0x7f 1 # a byte that is no setting
keys y
ends 0
same "$(peek 10 7f)" '53 01'

## A sum that does not hold is reported, and not repaired.
ok nvram write 0x2f 0 --no-checksum
edit --layout at
sees 'the at checksum is invalid'
keys Right -
save 'the at checksum is invalid'
exits 1 cmos checksum

## A write that does not hold is put back, and the error says that the time was set.
chip ds12887 --from at.bin
ok fake fault locked 0x10 0x11
edit
keys + Right + F10
sees 'Save and leave'
keys y
ends 6
contains "$(echo "$out" | tr -s ' \n' ' ')" 'put back as it was. The changes to the clock or the power were made first'
prints 1.44M cmos get --value floppy_a

## A clock that runs goes on from the time that was typed, in the local zone.
ok fake create chip --force --chip ds12887 --from at.bin
keys 'export TZ=EST5' Enter
edit
keys Enter 2040-01-02 Enter Down Enter 12:00 Enter
sees 'Time  *\*12:0[0-3]:[0-5][1-9]'
save
within "$(rtctool time get --format unix)" $(($(date -d '2040-01-02 17:00:01' +%s))) $(($(date -d '2040-01-02 17:05' +%s)))
keys 'export TZ=UTC' Enter

## A new module: no time, and values that have no name.
chip ds12887 --factory
ok nvram write 0x10 0xf0
edit
sees 'Date  *not set'
keys q n Right
sees 'floppy_a  *0xf (bad value)' 'floppy_a=VALUE'
keys + Left Enter 2031-07-04 Enter Down Enter 15:30 Enter
save 'Date: not set -> 2031-07-04' 'floppy_a: 0xf -> none'
prints 2031-07-04T15:30:00+00:00 time get

## A Dallas chip.
chip ds17885 --serial 0102030405a6 --from at.bin
edit
keys Left
sees 'Serial number  *78:01:02:03:04:05:a6' 'Auxiliary battery  *good'
keys Enter
sees 'cannot be changed'
keys End Up Enter Down Enter Up Up Enter never Enter
sees 'error: .*never'
keys Enter '2031-07-01 07:00' Enter Home Right + Left s
sees 'Not saved' 'not in the future'
lacks "$out" 'write was made'
keys Enter Right DC Left End Up Up Up Enter '2031-07-05 07:00' Enter Up +
save 'Kickstart: off -> on' 'Wake-up: off -> 2031-07-05T07:00:00' 'On after a power cut: off -> on'
ok power status --json
json '[.kickstart_enabled, .prs, .alarm.next]' '[true,true,"2031-07-05T07:00:00+00:00"]'

## A ROM's pages, its defaults, and its text in code page 437.
setup_rom award4 award.rom
cp at.bin image.bin
put image.bin 0x42 01 && put image.bin 0x46 01
ok --image image.bin --rom award.rom cmos checksum --fix rom
keys 'export LC_ALL=C.UTF-8' Enter
edit --image image.bin --rom award.rom
keys Left Left End Up Up
sees 'CPU Warning Temperature  *50°C' '│'
lacks "$out" 'same options'
keys End d
sees 'AGP Driving Value  *\*0xda' 'Default: 0xda' 'cmos set agp_driving_value=0xda'
keys Left
sees 'Halt On'
lacks "$out" 'Factory Test'
keys End + +
sees 'Halt On  *\*All,But Keyboard' "halt_on='All,But Keyboard'"
save
prints 0xda --image image.bin --rom award.rom cmos get --value agp_driving_value
keys 'export LC_ALL=C NO_COLOR=1' Enter
edit --image image.bin --rom award.rom --all
keys Left Left
sees 'Temperature  *50?C'
keys Left End +
sees 'Add --force to set it anyway' 'Factory Test  *Disabled'
lacks "$(styled)" '^[[3'[1-7]
leave

## A file's bytes never reach the terminal as they are, and a text dump is only shown.
printf 'entries\n512 64 s 0 greeting\nenumerations\nchecksums\n' >layout
put image.bin 0x40 1b5b324a07ff
hexdump -C image.bin >dump.txt
edit --image dump.txt --layout layout
keys Right
sees '(read-only)' 'greeting  *\\x1b\[2J\\x07\\xff'
keys Enter
sees 'only a raw binary image can be edited'
leave

## An image that is all FF has no clock, but its settings can be edited.
head -c 128 /dev/zero | tr '\0' '\377' >ff.bin
edit --image ff.bin
sees 'Date  *not set'
keys q n Right +
save 'floppy_a: 0xf -> none'

## Every way out gives the terminal back, and writes nothing.
before=$(contents)
for way in INT:130 TERM:143 HUP:129 USR1:138; do
    edit
    keys Right + F10
    sees 'Save and leave'
    kill -s "${way%:*}" "$(cat pid)"
    ends "${way#*:}"
done
edit
keys Right + Enter C-c
ends 130
shows 'interrupted; nothing was written'

## Ctrl-Z, and a window that changes its size.
edit
keys Right +
sees '1 change'
keys C-z
until_true grep -q '^State:.T' "/proc/$(cat pid)/status"
keys 'stty -g >modes; echo is stopped' Enter
sees '^[$ ]*is stopped'
is_as_before
keys fg Enter
sees 'floppy_a  *\*2.88M' '? keys$'
keys F10
sees 'Save and leave'
terminal resize-window -x 60 -y 25
sees 'too small'
terminal resize-window -x 100 -y 16
sees 'Save and leave' '? keys$'
keys n End
sees 'century  *0x20' ' more '
lacks "$out" 'floppy_a '

## The end of the input, where the hang-up signal is ignored.
terminal new-session -d -s second "trap '' HUP; rtctool setup 2>said; echo \$? >status"
sees 'Valid checksums'
keys Right +
sees '1 change'
terminal kill-session -t second
until_true test -s status
same "$(cat status)" 3
contains "$(cat said)" 'nothing was written'
same "$(contents)" "$before"
finish
