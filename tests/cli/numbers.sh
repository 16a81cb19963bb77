# shellcheck shell=sh
# RAM as numbers: nvram read, write and add with --format, and serial --value.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

chip ds17885 --serial 010203040506
ok nvram write 0x40 --format u32le 0x12345678 4294967295
same "$(peek 40 41 42 43 44 47 48)" '78 56 34 12 ff ff 00'
prints 305419896 nvram read 0x40 --format u32le
prints "$(printf '%s\n' 22136 4660 65535)" nvram read 0x40 6 --format u16le
prints 86 nvram read 0x41 --format U8
ok nvram read 0x40 8 --format u32le --json
json '[.address, .length, .values, .bytes[0]]' '[64,8,[305419896,4294967295],120]'
ok nvram write --ext 0x1ffc --format u16le 258 0A0Bh
same "$(rtctool nvram read --ext 0x1ffc --format raw | xxd -p)" 02010b0a

refuses 2 'inside a number' nvram read 0x40 6 --format u32le
refuses 2 'out of range' nvram read --ext 0x1ffe --format u32le
refuses 2 'out of range' nvram write --ext 0x1ffd --format u16le 1 2
refuses 2 'too large' nvram write 0x40 --format u16le 1 65536
refuses 2 'too large' nvram write 0x40 --format u32le 4294967296
refuses 2 'bad number' nvram write 0x40 --format u16le -1
refuses 2 'goes with numbers' nvram write 0x40 --format u8 --text a
refuses 2 'goes with --file' nvram write 0x40 --format hex 1
rtctool dump --format hex | sed 's/^10: .. ../10: 01 --/' >gap.txt
exits 4 --image gap.txt nvram read 0x10 --format u16le

## add
prints 255 nvram add 0x50 0xff
refuses 1 'stays at 255' nvram add 0x50 1
same "$out" ''
prints 256 nvram add 0x50 +1 --format u16le
same "$(peek 50 51 52)" '00 01 00'
prints 0 nvram add 0x50 -0x100 --format u16le
refuses 1 'stays at 0' nvram add 0x50 -1 --format u32le
refuses 1 'stays at 4294967295' nvram add 0x44 1 --format u32le
prints 0 nvram add 0x44 -4294967295 --format u32le
ok undo
prints 4294967295 nvram add 0x44 0 --format u32le
refuses 0 'dry run' nvram add 0x40 2 --dry-run
same "$out" 122
ok nvram add --ext 0x1ffc -3 --format u16le --json
json '[.space, .address, .length, .old, .value, .changed]' '["ext",8188,2,258,255,2]'
refuses 2 'too large' nvram add 0x50 256
refuses 2 'bad amount' nvram add 0x50 +-1
refuses 2 'bad amount' nvram add 0x50 -
refuses 2 'clock register' nvram add 0x0d 1
refuses 2 'out of range' nvram add 0x7f 1 --format u16le
refuses 2 'u8|u16le|u32le' nvram add 0x50 1 --format hex

# The AT's sum is 0284h, and its extended memory 3072 KiB. 4096 is 4 more in the high byte.
at_image at.bin
prints 4096 --image at.bin nvram add 0x17 1024 --format u16le
same "$(bytes at.bin 0x2e 2)" 0288

# Killed between the two bytes of 255 + 1, it leaves 0, as docs/safety.md says.
chip ds12887
ok nvram write 0x40 255
cp chip before
ok nvram add 0x40 1 --format u16le --trace
cp before chip
ok fake fault signal "$(echo "$err" | sed -n '/^W 41 01/=')" KILL
exits 137 nvram add 0x40 1 --format u16le
prints 0 nvram read 0x40 --format u16le
ok undo
prints 255 nvram read 0x40 --format u16le

# Six at once count to 60, and no two runs print the same number. The fake is on the host's time,
# since only then would a pause let go of its lock.
ok fake create chip --force --chip ds1687
head -c 128 /dev/zero >zero.bin
for target in '--fake chip --ext' '--image zero.bin --no-undo'; do
    for _ in 1 2 3 4 5 6; do
        # shellcheck disable=SC2086 # words
        for _ in $(seq 10); do rtctool nvram add 0x40 1 --format u16le $target; done &
    done >counts
    wait
    same "$(sort -n counts | xargs)" "$(seq 60 | xargs)"
done

## serial --value
chip ds1687 --serial 010203040506
prints 71:01:02:03:04:05:06:6e serial --value
ok fake fault stuck bank1:0x47 1 1
exits 1 serial --value
same "$out" 71:01:02:03:04:05:06:6f

finish
