# shellcheck shell=sh
# The upper bank: RAM is believed only if it answers to its index, and port 73h is not written
# without a sign of it.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

upper_writes() { echo "$err" | grep '^W [89a-f]' | paste -sd ' '; }

at_image at.bin
{ cat at.bin && noise 1 128; } >full.bin

# A board's own register, whatever it holds.
for value in 5a 00 ff; do
    chip ds12887 --from at.bin --upper-bank register
    poke 80 $value
    same "$(peek 80 c3 ff)" "$value $value $value"
    while read -r status command; do
        # shellcheck disable=SC2086 # a command's words
        exits "$status" $command --trace
        same "$(upper_writes)" ''
    done <<END
0 backup saved --force
0 probe -y
0 dump --upper
0 cmos reset -y
0 nvram fill 0x11 -y
0 nvram test -y
0 restore saved -y
4 restore full.bin -y
0 restore full.bin -y --force
4 nvram read 0x80
4 nvram write 0x80 1
2 nvram write 0x7f 1 2
4 nvram fill 0 0x80 -y
4 nvram test 0x80 -y
END
    says '--upper-bank present'
    same "$(peek 10 80)" "$(bytes at.bin 0x10 1) $value"
    exits 4 --image saved nvram read 0x80
    ok probe -y --json
    json .upper_bank absent
done

# A register that is wrongly declared to be RAM gets one test write, and then its value back.
chip ds12887 --upper-bank register
exits 4 nvram fill 0 0x80 -y --upper-bank present --trace
same "$(upper_writes)" 'W ff 5b W ff 5a'
exits 0 nvram write 0x80 1 --upper-bank present --trace --dry-run
same "$(upper_writes)" ''

# RAM whose bytes are all equal can be written, and undone.
for value in 00 ff a5; do
    chip generic --upper-bank present
    ok nvram fill 0x$value 0x80 -y
    ok probe -y --json
    json .upper_bank present
    ok nvram write 0x90 0x42
    same "$(peek 80 90 ff)" "$value 42 $value"
    ok undo
    ok restore full.bin -y
    same "$(peek 80 ff)" "$(bytes full.bin 0x80 1) $(bytes full.bin 0xff 1)"
done

# If --upper-bank says that there is no RAM, the ports are not even read.
for said in absent alias register; do
    ok backup - --upper-bank $said --trace
    same "$(echo "$err" | grep '^[RW] [89a-f]')" ''
    refuses 4 'no upper bank' nvram write 0x80 1 --upper-bank $said
done
refuses 2 'choose from' nvram write 0x40 1 --upper-bank maybe
finish
