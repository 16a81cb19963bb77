# shellcheck shell=sh
# POST's own bytes: its flags at 0Eh, and the shutdown code at 0Fh.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

exported() { rtctool "$@" export --format basic - 2>/dev/null | sed -n 's/^200 DATA //p' | tr -d '\r'; }

at_image at.bin
ps2_image ps2.bin
for file in at.bin ps2.bin; do
    put $file 0x0e 8009
    rtctool --image $file cmos show >listing
    for way in "restore $file -y" 'cmos set --file listing'; do
        chip ds12887
        poke 0e c0 0f 0a
        # shellcheck disable=SC2086 # a command's words
        ok $way
        says '--exact writes the saved 80' && says '--exact writes the saved 09'
        same "$(peek 0e 0f)" '00 00'
        ok diff $file
        says '0e-0f'
        exits 1 diff $file --exact
        shows '0e: 80 -> 00'
        ok check
        lacks "$out" self-test

        chip ds12887
        # shellcheck disable=SC2086
        ok $way --exact
        says 'byte 0f is 09'
        same "$(peek 0e 0f)" '80 09'
        ok diff $file
        same "$err" ''
        # shellcheck disable=SC2086
        ok $way --force
        same "$(peek 0e 0f)" '00 00'
        ok undo
        same "$(peek 0e 0f)" '80 09'
    done
    same "$(exported --image $file) $(exported --image $file --exact)" '0,0 128,9'
done

# Flags that POST has raised since the backup are a difference, and so is any between two files.
ok restore ps2.bin -y
ok backup after.bin --format raw
exits 1 diff ps2.bin after.bin
poke 0e 40
exits 1 diff ps2.bin
shows '0e: 80 -> 40'

# A line of a listing that has been edited wins, and so does a setting given beside it.
sed 's/^diag_disk_failed = no/diag_disk_failed = yes/' listing >edited
chip ds12887
ok cmos set --file edited
same "$(peek 0e 0f)" '88 00'
ok cmos set --file listing diag_power_lost=yes
same "$(peek 0e 0f)" '80 00'

# Bits of 0Eh that no line of a listing names are no edit.
put at.bin 0x0e 81
rtctool --image at.bin cmos show >listing
ok cmos set --file listing
same "$(peek 0e 0f)" '00 00'
put at.bin 0x0e 80

# A sum that covers the two bytes holds over the zeros.
cp at.bin covered.bin
seal covered.bin 0x0e 0x0f 0x50
ok restore covered.bin -y --checksum 0x0e-0x0f@0x50
same "$(peek 0e 0f 50 51)" '00 00 00 00'

# Without one of IBM's sums, the bytes may be anything: an Amstrad keeps a time there.
cp at.bin unsummed.bin
put unsummed.bin 0x2e 0000
for layout in '' '--layout at'; do
    chip ds12887
    # shellcheck disable=SC2086 # an option and its value
    ok restore unsummed.bin -y $layout
    same "$(peek 0e 0f)" '80 09'
done
same "$(exported --image unsummed.bin)" 128,9

# check names each flag. They are the BIOS's report of the past, so they are a warning.
chip ds12887 --from at.bin
for flag in '80 power lost' '40 bad checksum' '20 wrong equipment' '10 wrong memory size' \
    '08 disk failed' '04 time invalid' 'c0 power lost, bad checksum'; do
    poke 0e "${flag%% *}"
    ok check --json
    json '.findings[] | select(.id != "offset") | [.id, .severity, .message] | join("; ")' \
        "post-flags; warning; the BIOS's last self-test reported: ${flag#* } (byte 0e is ${flag%% *})"
done
poke 0e 03
ok check
lacks "$out" self-test
chip ds12887
poke 0e 22 20 01
ok check --json
json '[.findings[].id] - ["offset"]' '["checksum"]'
finish
