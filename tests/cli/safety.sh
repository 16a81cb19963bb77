# shellcheck shell=sh
# Undo, failed writes, many processes, bad files and planted links.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

at_image at.bin
chip ds1687 --from at.bin
exits 1 undo
original=$(contents)
ok nvram write 0x15 0x80
ok nvram write --ext 5 1 2 3
ok cmos checksum --fix award
ok nvram write 0x16 9 --no-checksum
same "$(stat -c %a chip.undo chip.undo/* | sort -u | paste -sd ' ')" '600 700'
refuses 0 'dry run' undo -n
ok undo && ok undo && ok undo
same "$(contents)" "$original"
exits 1 undo
for value in $(seq 25); do
    ok nvram write 0x40 "$value"
done
same "$(find chip.undo -type f | wc -l)" 20
poke 40 77
refuses 2 --force undo
ok undo --force
same "$(peek 40)" 18
sed -i 's/^old-cmos 0040: 17/old-cmos 0040: 16/' chip.undo/*
refuses 2 damaged undo
chip ds1687
exits 1 undo

cp at.bin image.bin
ok --image image.bin cmos set fpu=no
ok --image image.bin undo
holds cmp image.bin at.bin

# An unfinished write is noticed.
chip ds12887 --from at.bin
cp chip copy
torn_at=$(rtctool --fake copy nvram write 0x10 1 2 3 --trace 2>&1 | grep -n '^W 11' | cut -d : -f 1)
ok fake fault signal "$torn_at" KILL
runs 137 sh -c 'rtctool nvram write 0x10 1 2 3; exit $?'
same "$(peek 10 11)" '01 00'
ok time get
says 'did not finish'
ok undo
ok diff at.bin

# Stuck bits and locked ranges.
ok fake fault stuck 0x11 0x80 0
ok fake fault locked 0x38 0x3f
refuses 6 'at 11:' nvram write 0x10 1 0x82 3
says 'put back'
refuses 6 38-3f nvram fill 0x55 0x30 32 -y
ok cmos checksum
exits 1 undo

# Where no record can be kept, the old bytes are printed; a planted link is not followed.
chip ds12887 --from at.bin
mkdir elsewhere
ln -s elsewhere chip.undo
ok nvram write 0x10 0x24
says 'nvram write --no-checksum 0x10 0x42'
same "$(ls -A elsewhere)" ''
echo "$err" | sed -n 's/^rtctool: note: \(rtctool nvram.*\)/\1/p' >commands
runs 0 sh commands
ok diff at.bin
rm chip.undo
mkdir -m 777 chip.undo
ok nvram write 0x10 0x24
says 'others may write'
rmdir chip.undo
echo precious >victim
refuses 2 exists fake create victim --chip ds12887
exits 3 backup /dev/null --force

# 50 writers at once, through a link too.
ok fake create chip --chip ds17885 --force --from at.bin
ln -s chip link
for i in $(seq 50); do
    rtctool --fake "$([ $((i % 2)) = 0 ] && echo chip || echo link)" nvram write $((0x10 + i - 1 + (i > 30 ? 18 : 0))) "$i" >/dev/null 2>&1 &
done
wait
ok nvram read --json
json '.bytes[2:32] + .bytes[50:70] == [range(1; 51)]' true
ok cmos checksum --checksum at
holds test -L link

# A file that cannot be written stays whole.
chip ds17885
before=$(cksum <chip)
runs 3 sh -c 'ulimit -f 8; rtctool nvram write 0x20 1'
says 'cannot write'
same "$out $(cksum <chip)" " $before"
same "$(find . -name '.rtctool-*')" ''
mkdir locked
cp chip at.bin locked/
chmod a+rw locked/*
chmod 555 locked
runs 3 unprivileged rtctool --fake locked/chip nvram write 0x20 1
says 'cannot write'
runs 3 unprivileged rtctool --image locked/at.bin nvram write 0x20 1
runs 0 unprivileged rtctool --fake locked/chip time get
same "$(cksum <locked/chip)" "$before"
runs 3 sh -c 'rtctool dump >/dev/full'
says 'standard output'
runs 3 sh -c 'rtctool dump >&-'
mkfifo pipe
runs 3 sh -c 'exec 3<>pipe 4>pipe 3<&-; rtctool dump >&4'
says 'Broken pipe'

cp chip whole
while read -r words damage; do
    sed "$damage" whole >chip
    before=$(cksum <chip)
    exits 2 time set now
    says "$words"
    same "$(cksum <chip)" "$before"
done <<'END'
truncated 100,$d
CRC s/^vcc 1/vcc 0/
newer 1s/1/2/
follows $a more
expected d
END
exits 3 --fake missing time get
says 'fake create'
holds test ! -e missing
exits 2 --fake pipe time get

# Endless input is refused, whatever reads it.
chip ds12887
for command in 'diff /dev/zero' 'restore /dev/zero -y' 'reg script /dev/zero -y' 'nvram write 14 --file /dev/zero' \
    'cmos set --file /dev/zero' 'cmos show --layout /dev/zero' 'time get --adjfile /dev/zero' 'time get --fadt /dev/zero'; do
    # shellcheck disable=SC2086 # a command's words
    refuses 2 '1 MiB' $command
done
runs 2 sh -c 'yes | rtctool --image - status'

# Names and text from outside reach a terminal escaped.
exits 3 --image "$(printf 'a\033[2Jb')" status --json
says 'a\x1b[2Jb'
json '.error.message | test("\u001b")' true

if [ "$(id -u)" = 0 ] && ! findmnt -no OPTIONS -T . | grep -q nosuid; then
    # Owned by nobody, so that no setuid-root file ever exists.
    # Under qemu-user, rtctool has the emulator's IDs, so the emulator gets the bit.
    install -o 65534 -m 4700 "${EMULATOR:-$RTCTOOL}" borrowed
    ./borrowed ${EMULATOR:+"$scratch/bin/rtctool.elf"} --version >seen 2>&1
    holds test $? != 0
    contains "$(cat seen)" setuid
else
    skip 'setuid takes root, and a file system that honours it'
fi

# A later write does not hide an unfinished one, unless it settles the same bytes.
tear() {
    chip ds12887 --from at.bin
    ok fake fault signal "$torn_at" KILL
    runs 137 sh -c 'rtctool nvram write 0x10 1 2 3; exit $?'
}
tear
ok nvram write 0x60 7
exits 1 check
says 'run 2 times'
ok undo && ok undo
ok diff at.bin
ok check
tear
ok restore at.bin -y
ok check

# undo refuses an image that has been swapped for another machine's, even if the written byte is the same.
cp at.bin mine.bin
ok --image mine.bin nvram write 0x40 7
noise 3 128 >mine.bin
put mine.bin 0x40 07
cp mine.bin theirs.bin
exits 2 --image mine.bin undo
says "another machine's"
holds cmp mine.bin theirs.bin
ok --image mine.bin undo --force
same "$(bytes mine.bin 0x40 1)" 00
chip ds12887 --from at.bin
ok nvram write 0x40 7
poke 0e 80 41 01
ok undo
says 'changed 41 since'
same "$(peek 40 41)" '00 01'

# Three other bytes may be one setting and its sum. Four are another machine.
ok nvram write 0x40 7
poke 0f 01 10 01 11 01 7f 01
ok undo --dry-run
poke 7e 01
refuses 2 '4 bytes that the write did not touch' undo

# Noting the time before a write never looks for a bank that the write does not need.
chip ds12887
ok nvram write 0x20 1 --chip ds1687 --trace
lacks "$err" 'W 0a'
finish
