# shellcheck shell=sh
# --quiet: what it hides, and what it must not.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

at_image at.bin
chip ds1687 --from at.bin --time 2031-07-04T15:30:00Z
for command in 'nvram write 0x20 1' 'nvram add 0x20 1' 'nvram add 0x20 1 -n' 'nvram write 0x40 1' 'nvram read' status \
    'serial --value --chip DS1687-5' power config 'cmos show' 'time get' dump chips 'backup saved'; do
    # shellcheck disable=SC2086 # words
    prints '' $command --quiet
    same "$err" ''
done
same "$(peek 20)" 02
refuses 1 'stays at 2' nvram add 0x20 -3 --quiet
refuses 2 'too large' nvram write 0x20 256 --quiet

# Data still arrives.
ok nvram write 0x20 3 --no-checksum --quiet --json
json '[.changed, (.warnings[0] | test("checksum wrong"))]' '[1,true]'
same "$err" ''
same "$(rtctool nvram read 0x20 1 --format raw --quiet | xxd -p)" 03
ok backup - --quiet
shows 'chip ds1687'
ok nvram read --quiet --trace
says 'R 20 03'

# So do the old bytes, if they could not be saved.
rm -r chip.undo && touch chip.undo
ok nvram write --ext 0 9 --quiet
says 'rtctool nvram write --no-checksum --ext 0x00 0x00'

# At a terminal it asks nothing and shows no progress.
out=$(script -qec 'rtctool nvram fill 7 --quiet' /dev/null)
shows 'Add --yes'
same "$(peek 20)" 03
same "$(script -qec 'rtctool nvram test --ext -y --quiet --no-undo' /dev/null)" ''

finish
