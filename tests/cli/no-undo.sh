# shellcheck shell=sh
# --no-undo: a write that leaves no record, and what a later undo makes of it.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

at_image at.bin
chip ds1687 --from at.bin
ok nvram write --ext 0 7 --no-undo
same "$err" ''
holds test ! -e chip.undo
exits 1 undo

# A full set of records stays as it is, and undo goes past the writes that have none.
for value in $(seq 20); do ok nvram write --ext 1 "$value"; done
cp -r chip.undo records
prints 8 nvram add --ext 0 1 --no-undo
ok nvram test --ext 0 4 -y --no-undo
holds diff -r records chip.undo
ok undo
same "$err" ''
prints "$(printf '8\n19')" nvram read --ext 0 2 --format u8
ok nvram add --ext 1 5 --no-undo
refuses 2 'something else has changed' undo

# Both writes are under the AT's sum of 0284h. Only the recorded one goes back, and the sum holds.
chip ds12887 --from at.bin
ok nvram write 0x20 1
ok nvram write 0x21 2 --no-undo
refuses 2 --force undo
ok undo --force
same "$(peek 20 21 2e 2f)" '00 02 02 86'

# No message offers undo, which would take back some other write.
ok cmos reset -y --no-undo
lacks "$err" undo

# A write that fails is still rolled back. If that fails too, the error promises nothing.
chip ds12887
ok fake fault stuck 0x41 1 0
refuses 6 'put back' nvram write 0x40 5 5 --no-undo
ok fake fault clear
ok nvram write 0x40 1 1 --no-undo --trace
ok fake fault fail "$(echo "$err" | sed -n '/^W 41 01/=')"
exits 3 nvram write 0x40 2 2 --no-undo
says 'may be left changed: 40-41; with --no-undo'

# Where no record can be saved, it neither warns nor prints the old bytes.
chip ds12887
rm -rf chip.undo && touch chip.undo
ok nvram write 0x40 1
says 'no undo record'
ok nvram write 0x40 2 --no-undo
same "$err" ''

finish
