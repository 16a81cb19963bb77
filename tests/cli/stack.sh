# shellcheck shell=sh
# The static build runs in 64 KiB of stack, as it has to under DOS. When memory runs out, it says so.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/heavy.sh
. "$tests/heavy.sh"

static=$top/build/package/rtctool-static
if [ ! -f "$static" ]; then
    [ -z "${CI:-}" ] || fail 'the static build is missing'
    skip 'there is no static build; ./dev test makes it'
    finish
fi

# shellcheck disable=SC2317 # heavy_jobs calls it
in_small_stack() { runs 0 env -i RTCTOOL_FAKE="$RTCTOOL_FAKE" prlimit --stack=65536 "$static" "$@"; }
heavy_jobs in_small_stack ds12887
heavy_jobs in_small_stack ds17885
in_small_stack cmos show --layout "$data/board.layout"

at_image small
{ head -c 900000 /dev/zero | tr '\0' '\n' && hexdump -C small; } >large
in_small_stack --image large cmos get --value base_memory_kib
same "$out" 630
runs 3 env -i prlimit --stack=65536 --as=1000000 "$static" --image large status
says 'out of memory'
finish
