# shellcheck shell=sh
# backup, restore, diff and watch, and the samples of each file format.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/nvramtool.sh
. "$tests/nvramtool.sh"

ram() { rtctool nvram read --format raw "$@" | cksum; }

at_image at.bin
chip ds17285 --from at.bin --serial 010203040506 --upper-bank present
noise 8 2048 >ext.bin
ok nvram write --ext 0 --file ext.bin
ok nvram write 0x90 7
ok power off -y
ok backup saved
contains "$(cat saved)" 'serial 72:01:02:03:04:05:06'
same "$(stat -c %a saved)" 600
refuses 2 exists backup saved
mkdir folder
for name in folder /dev/null; do
    refuses 2 "$name is a folder or a device" backup $name
    refuses 2 "$name is a folder or a device" fake create $name --chip ds1687
done
ok backup saved --force
refuses 2 'target itself' backup chip --force
ok backup never -n
holds test ! -e never
main=$(ram)
ok --image saved serial

# Onto a chip fresh from the factory.
chip ds17887 --factory --upper-bank present
refuses 2 'not confirmed' restore saved
shows base_memory_kib
refuses 0 'dry run' restore saved -n
ok restore saved -y --trace
says 'from a ds17285' && says 'serial number'
same "$(echo "$err" | grep -E '^W 0[0-9bcd] ')" ''
same "$(ram) $(ram --ext 0 2048) $(peek 90)" "$main $(cksum <ext.bin) 07"
ok fake pins --json
json .pwr true
ok status
shows 'invalid time' && shows 'time set'
ok restore saved -y --trace --json
json .changed 0
same "$(echo "$err" | grep '^W ' | grep -vE '^W (0a|4a|5[01]) ')" ''
ok diff saved

# A backup is read however it was saved or mailed, and is refused if it is damaged.
for form in $text_forms; do
    saved_as "$form" saved >mailed
    ok diff mailed saved
done
{ echo 'Here it is:' && tr a-f A-F <saved | sed 's/^/> /' && echo Regards; } >mailed
ok diff mailed saved
chip ds17285
# shellcheck disable=SC2016 # sed's dollars
for damage in 's/^cmos 0010: 42/cmos 0010: 43/' '/^ext 0100/d' '$d' 1d '20,$d'; do
    sed "$damage" saved >damaged
    refuses 2 damaged restore damaged -y
done
sed '1s/ 1/ 2/' saved >newer
refuses 2 'newer rtctool' restore newer -y

# Sizes, mirrors, aliases and the century.
chip ds12887
refuses 4 'extended RAM' restore saved -y
ok restore saved -y --force
same "$(ram)" "$main"
noise 9 256 >full.bin
head -c 128 full.bin >half.bin
chip mc146818
refuses 4 40h-7Fh restore half.bin -y --chip generic
ok restore half.bin -y --force --chip generic
same "$(peek 00 02 04 0a 0b 3f)" "00 30 15 26 02 $(bytes half.bin 63 1)"
ok restore at.bin -y
chip generic --upper-bank alias
refuses 4 'upper bank' restore full.bin -y
ok restore full.bin -y --force
same "$(peek 00 02 04 0a 0b)" '00 30 15 26 02'
chip ds12c887
cp at.bin old.bin
put old.bin 0x32 19
seal old.bin 0x31 0x33 0x7b
ok restore old.bin -y --checksum 0x31-0x33@0x7b
says 'belongs to the clock'
same "$(peek 32 7c)" '20 2c'
head -c 64 at.bin >small.bin
poke 40 77
ok restore small.bin -y
says smaller
same "$(peek 40)" 77
chip ds12887
xxd at.bin | sed /^00000020/d >gap.txt
poke 20 77
ok restore gap.txt -y
same "$(peek 10 20)" '42 77'
ok backup raw.bin --format raw
same "$(wc -c <raw.bin) $(bytes raw.bin 0x20 1)" '128 77'

# diff and watch
chip ds12887 --from at.bin
ok fake advance 400d
prints '' diff at.bin
ok cmos set fpu=no
poke 0b 0a
exits 1 diff at.bin
shows '14: 43 -> 41  bit 1  (fpu)' && shows 'fpu: yes -> no' && shows 'at checksum'
exits 1 diff at.bin --registers --json
json '[.changes[] | [.address, .bits, .fields[].name]]' '[[11,8,"B.SQWE"],[20,2,"fpu"],[47,6]]'
ok diff at.bin small.bin
says 'only one side'

watching() {
    rtctool watch --interval 10ms --count 1 --for 60s "$@" >seen 2>notes &
    until grep -qs watching notes; do sleep 0.02; done
}
watching
ok fake advance 5s
poke 55 04
holds wait $!
contains "$(cat seen)" '55: 00 -> 04  bit 2'
rm notes
watching --json --image old.bin
ok --image old.bin cmos set floppy_b=720K
holds wait $!
out=$(cat seen)
json '.events[0].changes[0].fields' '[{"name":"floppy_b","old":"1.2M","new":"720K"}]'

# Files of every released version open whole.
cp "$data/fake-v1.rtc" chip
prints 2031-07-04T15:30:00+00:00 time get
prints "$(printf 'stuck 0x7f 0x01 0x00\nppm 20')" fake fault
ok power --json
json .alarm.next 2031-07-11T15:30:00+00:00
exits 1 diff "$data/backup-v1.txt"
rm -rf chip.undo
mkdir -m 700 chip.undo
cp "$data/undo-v1.txt" chip.undo/00000001.undo
ok undo
ok diff "$data/backup-v1.txt" --registers
same "$(rtctool --image "$data/backup-v1.txt" nvram read --ext 0 10 --format raw)" 'sample one'
ok fake create reborn --from "$data/backup-v1.txt" --manual
ok --fake reborn diff "$data/backup-v1.txt" --registers
ok --fake reborn serial
shows 71:01:02:03:04:05:06:6e
for form in $text_forms; do
    saved_as "$form" "$data/fake-v1.rtc" >chip
    prints 'floppy_b = 360K' cmos get floppy_b
done

at_image at.bin
xxd at.bin | sed -n 2,3p >low.txt
xxd at.bin | sed -n 5,6p >high.txt
exits 2 diff low.txt high.txt
says 'no address in common'

# A DS12C887 keeps its century where a PS/2 keeps its CRC.
ok --image at.bin cmos checksum --fix ps2 --force
chip ds12c887
ok restore at.bin -y
says 'ps2 checksum will not hold'

# What is replaced survives under a numbered name, unless it held the same RAM.
at_image first.bin
chip ds12887 --from first.bin
ok backup nightly
same "$err" ''
ok fake advance 1d
ok backup nightly --yes
holds test ! -e nightly.1
cp nightly good
ok nvram fill 0xff -y
ok backup nightly --yes
says 'kept as nightly.1' && says 'no known checksum holds'
ok backup nightly --force --format raw
holds cmp nightly.1 good
holds test -s nightly.2
cp chip filled
rm -r chip.[0-9]*
refuses 2 exists fake create chip --chip ds1687 --dry-run
ok fake create chip --chip ds1687 --yes
holds cmp chip.1 filled
ok undo --fake chip.1
ok diff good --fake chip.1

# nvramtool takes its own format, and leaves the clock's 14 bytes alone.
noise 11 256 >wanted.bin
chip generic --from wanted.bin
ok backup --format nvramtool whole.nv
same "$(bytes whole.nv 14 300)" "$(bytes wanted.bin 14 242)"
chip ds12887 --from at.bin
ok backup --format nvramtool half.nv
says 'zeros there'
same "$(bytes half.nv 14 300)" "$(bytes at.bin 14 114)$(bytes /dev/zero 0 128)"
chip generic --from at.bin --upper-bank alias
ok backup --format nvramtool alias.nv
same "$(bytes alias.nv 142 300)" "$(bytes at.bin 14 114)"
if have_nvramtool; then
    for file in whole.nv half.nv; do
        noise 12 256 >peer.bin
        chmod a+rw peer.bin $file
        runs 0 unprivileged "$scratch/bin/nvramtool" -D peer.bin -B $file
        same "$(bytes peer.bin 14 242)" "$(bytes $file 14 242)"
    done
fi
finish
