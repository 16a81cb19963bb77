# shellcheck shell=sh
# The century that a BIOS keeps in RAM, on a PC without ACPI.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

finding() {
    wanted_id=$1 wanted_words=$2
    shift 2
    ok status --json "$@"
    contains "$(printf '%s\n' "$out" | jq -r ".findings[] | select(.id == \"$wanted_id\").message")" "$wanted_words"
}

at_image at.bin
put at.bin 9 91
put at.bin 0x32 19
ps2_image ps2.bin
put ps2.bin 9 91
put ps2.bin 0x37 19
printf '0.0 0 0.0\n0\nUTC\n' >adjtime

# Every way of setting the time updates the BIOS's century, even on a chip that has its own.
for name in generic mc146818 ds12887 ds1687; do
    for setting in 'time set 2031-07-04' 'time systohc' 'init -y --time 2031-07-04'; do
        chip $name --from at.bin
        # shellcheck disable=SC2086 # a command's words
        ok $setting
        same "$(peek 32 37 2e 2f)" '20 00 02 84'
        chip $name --from ps2.bin
        # shellcheck disable=SC2086
        ok $setting
        same "$(peek 32 33 37)" 'b9 99 20'
    done
done
same "$(peek1 48)" 20
ok time set 1999-01-01
same "$(peek 37) $(peek1 48)" '19 19'
ok config set data=binary
ok time set 2001-01-01
same "$(peek 37) $(peek1 48)" '20 14'
cp at.bin image.bin
ok --image image.bin time set 2026-01-01
same "$(bytes image.bin 0x32 1)" 20

# A vendor's sum over the century is kept too.
cp ps2.bin nested.bin
seal nested.bin 0x34 0x3d 0x3e
ok --image nested.bin time set 2026-01-01 --checksum ami-short
same "$(bytes nested.bin 0x37 9)" 200000000000000020

# Without evidence nothing is assumed, and reading never relies on it.
chip ds12887 --from at.bin
ok time set 2031-07-04 --century none
same "$(peek 32)" 19
prints 2031 time get --format +%Y
refuses 2 'no century' time set 2070-01-01
for spoilt in '2f 85' '32 21'; do
    chip ds12887 --from at.bin
    # shellcheck disable=SC2086 # a register and its value
    poke $spoilt
    was=$(peek 32)
    ok time set 2031-07-04
    same "$(peek 32)" "$was"
done

# The byte that --century names is kept in step with bank 1's 48h.
chip ds17885
ok time set 1999-01-01 --century 0x7f
same "$(peek 7f) $(peek1 48)" '19 19'
poke 7f 22
finding century-stale 'Linux will read the year 2299' --century 0x7f

# status says whether the BIOS or Linux would read another year. init mends that, even if it keeps the time.
chip ds12887 --from at.bin --time 1994-01-01
poke 32 20
finding century-stale 'the BIOS will read the year 2094, not 1994'
chip ds12887 --from at.bin --time 2031-07-04
finding century-stale 'the year 1931'
ok init -y
same "$(peek 09 32)" '31 20'
poke 32 22
finding century-garbage 'Linux or the BIOS may read 2231' --century 0x32
ok init -y --century 0x32
same "$(peek 09 32)" '31 20'
chip ds1687 --time 2075-01-01
finding linux-century 1975

# Neither undo nor restore puts the century out of step with the clock.
for named in '' '--century 0x32'; do
    chip ds12887 --from at.bin
    ok backup old --force
    ok nvram write 0x40 1
    # shellcheck disable=SC2086 # an option and its value
    {
        ok time set 2031-07-04 $named
        ok undo $named
        exits 1 undo $named
        ok restore old -y $named
    }
    same "$(peek 09 32 40)" '31 20 00'
done
# Settings restored after the time was set bring an old century, and there is a warning.
chip ds12887 --time 2031-07-04
ok restore at.bin -y
says 'the century at 32 is 19, but the clock is in 2031'
ok nvram fill 0 -y --century none
ok undo
says 'the century at 32 is 19, but the clock is in 2031'

# A wrong --century is refused if it would break a valid checksum.
chip ds12887 --from ps2.bin
refuses 2 'keeps its century at 0x37' time set 2031-07-04 --century 0x32
ok time set 2031-07-04 --century 0x32 --force
same "$(peek 32)" 20
chip ds12887 --from at.bin
refuses 2 'keeps its century at 0x32' time systohc --century 0x2f

# Release 1.0.0 left an undo record for the century.
chip ds12887 --from at.bin --time 2031-07-04
poke 32 20
mkdir -m 700 chip.undo
cp "$data/undo-v1-century.txt" chip.undo/00000001.undo
ok undo --century 0x32
says 'stays 20'
same "$(peek 32)" 20

# A century that shows at 32h and at 37h is live, and no fault of the RAM.
poke 32 20
ok fake fault alias 0x37 0x32
prints '112 bytes tested, no faults; the contents are back' nvram test -y

# No bulk write touches either address, whether or not a sum shows where the century is.
put at.bin 0x37 80
for command in 'cmos reset -y' 'nvram fill 0x5a -y' 'restore at.bin -y'; do
    # shellcheck disable=SC2086 # a command's words
    ok $command
    same "$(peek 32 37)" '20 20'
done
says '--century none'
ok diff at.bin
same "$(peek 2e 2f)" '02 84'

# On an AMI board 37h is the seed of the password, which here equals the century by chance.
chip ds12887 --from "$data/field/ami-cs4031-password.bin"
ok fake fault alias 0x7f 0x7e
ok restore "$data/field/ami-cs4031.bin" -y
same "$(peek 32 37)" '20 80'

# nvram fill leaves out the century of an AT and of a PS/2, unless told that there is none.
for place in 'at.bin 0x32' 'ps2.bin 0x37'; do
    cp "${place% *}" image.bin
    ok --image image.bin nvram fill 0xff -y
    same "$(bytes image.bin $((${place#* } - 1)) 3)" ff19ff
    exits 1 --image image.bin check
    shows 'the RAM has been cleared'
    cp "${place% *}" image.bin
    ok --image image.bin nvram fill 0xff -y --century none
    same "$(bytes image.bin "${place#* }" 1)" ff
done

# A roll-back checks the time too. Here the write of the sum fails after the clock has been set.
chip ds12887 --from nested.bin --time 1999-01-01
ok nvram write 0x37 0x19 --checksum ami-short
ok fake fault locked 0x3e 0x3f
exits 6 nvram write 0x38 1 --checksum ami-short
says 'Everything was put back as it was'
exits 6 time set 2031-07-04 --checksum ami-short
says 'but the clock has gone from 1999-01-01T00:00:00 to 2031-07-04T00:00:00'
lacks "$err" Everything
finish
