# shellcheck shell=sh
# module_swap BOOT KIB: the procedure of docs/replace-module.md, on a floppy of that size.
# shellcheck disable=SC2154 # the variables are those of host.sh and pc.sh
module_swap() {
    cp "$package/rtctool-$2.img" disk.img
    $1 disk.img
    shows 'modes:      bcd, 24-hour, oscillator running'
    shows 'backup PC.BAK'
    lacks "$out" '+00:00'
    within "$(echo "$out" | wc -l)" 15 25
    enter 'cmos set disk_c=47 floppy_b=360K'
    enter 'nvram write 0x50 --text "rack 7"'
    enter 'cmos checksum --fix at'
    enter 'nvram write 0x0e 0x80' # as POST leaves it when the battery is dead
    enter 'backup pc.bak'
    shows 'saved 114 bytes'
    switch_off

    # The new module has junk in its RAM, the floppy types included, and its clock stands still.
    $1 disk.img
    enter 'nvram fill 0xa5 --yes'
    lacks "$out" error
    enter 'config set oscillator=held'
    enter check
    shows 'fault: the divider is held'
    enter 'restore pc.bak'
    shows 'disk_c: 10 -> 47'
    shows 'checksums that will hold: at'
    within "$(echo "$out" | wc -l)" 8 25
    enter y
    shows 'restored and verified'
    lacks "$out" 'no undo record'
    enter 'nvram read 0x0e 2'
    shows '0e: 00 00'
    enter 'init --new --time "2031-07-04 15:30"'
    enter y
    shows 'time: 2031-07-04T15:30'
    enter 'diff pc.bak'
    lacks "$out" result:
    enter 'rtctool time set now'
    enter '2033-05-08 07:08'
    enter check
    shows 'no problems found'
    enter 'time get'
    shows '2033-05-08T07:0'
    enter 'backup after.bak'
    enter 'undo'
    shows 'undid the write'
    enter 'nvram read 0x10 2'
    shows '10: a5 a5'
    switch_off

    runs 0 fsck.fat -n disk.img
    same "$(echo "$out" | wc -l)" 2
    rm -f PC.BAK AFTER.BAK
    runs 0 mcopy -i disk.img ::PC.BAK ::AFTER.BAK .
    ok --image PC.BAK nvram read 0x50 6
    shows '|rack 7|'
    exits 1 diff PC.BAK AFTER.BAK --json
    json '[.changes[] | .address, .old, .new]' '[14,128,0]'
}
