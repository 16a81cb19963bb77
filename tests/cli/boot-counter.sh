# shellcheck shell=sh
# The boot counter of docs/boot.md, taken from that page.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# shellcheck disable=SC2016 # backquotes, not a command
sed -n '/^## A boot counter/,/^```$/p' "$top/docs/boot.md" | sed '1,/^```sh$/d; $d' >counter.sh
# shellcheck source=/dev/null
. ./counter.sh

# boots SLOT...: one boot for each, which has to choose that slot.
boots() {
    for wanted_slot; do
        runs 0 choose_slot
        same "$out" "$wanted_slot"
    done
}

chip ds1687
ok nvram fill --ext 0xff -y --no-undo
runs 0 install_counter
boots 0 0
same "$err" ''
runs 0 boot_succeeded
boots 0 0 0 1 1
runs 0 boot_succeeded
boots 1 1 1 0
same "$(rtctool nvram read --ext 0 6 --format raw | xxd -p)" 0b0000000200
holds test ! -e chip.undo

# A chip that fails is not taken for a slot that has used up its tries.
ok fake fault stuck ext:4 0xff 2
runs 3 choose_slot
same "$out" ''
prints 0 nvram read --ext 5 --format u8

finish
