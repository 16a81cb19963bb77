# shellcheck shell=sh
# nvram, dump and reg.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

raw() { rtctool nvram read --format raw "$@" | xxd -p -c 9000; }

chip ds12887
ok nvram write 0x0e 1 010 0x1F 2Eh
same "$(peek 0e 0f 10 11)" '01 0a 1f 2e'
ok nvram write 0x7c --text "$(printf 'a\033"z')"
prints "$(printf '%-51s  |a."z|' '7c: 61 1b 22 7a')" nvram read 0x7c
ok nvram read 14 2 --json
json .bytes '[1,10]'
noise 1 114 >random
ok nvram write 14 --file random
same "$(raw)" "$(bytes random 0 114)"
ok nvram write 14 --file random --trace
lacks "$err" 'W '

refuses 2 'clock register' nvram write 0x0d 1
refuses 2 'out of range' nvram write 0x7f 1 2
refuses 2 'too large' nvram write 0x20 1 256
refuses 2 'too large' nvram read 0x100
refuses 2 0xff nvram write 0x20 ff
refuses 2 'length of 0' nvram read 0x20 0
refuses 2 'one way' nvram write 0x20
refuses 2 'one way' nvram write 0x20 1 --text a
refuses 2 '0 bytes' nvram write 0x20 --file /dev/null
refuses 3 missing nvram write 0x20 --file missing
refuses 2 'not confirmed' nvram fill 0
refuses 2 exclude nvram read --format raw --json
refuses 4 lacks nvram read --ext
refuses 0 'dry run' nvram fill 0 -n
shows '0e: '
ok nvram fill 0xa5 0x20 2 -y
same "$(raw 0x20 3)" "a5a5$(bytes random 20 1)"

chip ds12c887
ok nvram fill 0 -y
same "$(peek 31 32 33)" '00 20 00'

# A valid checksum is kept valid. An invalid or missing one is not written unasked.
at_image at.bin
chip ds12887 --from at.bin
ok nvram write 0x15 0x80
says 'at checksum'
same "$(peek 2e 2f)" '02 8e'
ok nvram write 0x15 0x81 --no-checksum
says wrong
ok nvram write 0x16 3
same "$(peek 2e 2f)" '02 8e'
chip ds12887
ok nvram write 0x15 0x80
same "$(peek 2e 2f)" '00 00'

# 64 bytes, named or not.
for named in mc146818 generic; do
    chip mc146818
    refuses 2 'ends at 0x3f' --chip $named nvram write 0x40 0
    ok --chip $named dump --trace
    lacks "$err" 'R 4c'
    same "$(raw --chip $named | wc -c)" 101
done

# The upper bank.
chip generic --upper-bank present
ok nvram write 0x7f 1 2 3
same "$(peek 7f 80 81 00)" '01 02 03 00'
ok nvram fill 0xff 0x80 -y
ok nvram write 0xf0 0x42
same "$(raw 0xef 3)" ff42ff
same "$(rtctool dump --upper --format raw | wc -c)" 256
chip generic --upper-bank alias
refuses 4 alias nvram write 0x80 0x59
refuses 4 alias nvram read 0x90
chip generic
refuses 4 absent nvram write 0x80 1

# Extended RAM.
for pair in ds1685:128 ds17285:2048 ds17487:4096 ds17885:8192; do
    size=${pair#*:}
    chip "${pair%:*}"
    noise 2 "$size" >random
    ok nvram write --ext 0 --file random
    same "$(raw --ext)" "$(bytes random 0 "$size")"
    same "$(raw --ext 126 2)" "$(bytes random 126 2)"
    same "$(raw | tr -d 0)" ''
    refuses 2 'out of range' nvram write --ext $((size - 1)) 1 2
    refuses 0 'dry run' nvram fill --ext 0 -n
    before=$(contents)
    ok nvram test --ext -y
    same "$(contents)" "$before"
done
rtctool nvram read --ext --format raw --trace 2>trace >/dev/null
within "$(wc -l <trace)" 8192 8601
poke 0a 36 4a 20 50 34 51 12 0a 26
same "$(raw --ext 255 2)" "$(bytes random 255 2)"
same "$(peek1 4a 50 51)" 'a0 34 12'
chip ds1689
refuses 4 'no extended RAM' nvram read --ext

# nvram test
chip ds17285 --from at.bin
ok fake fault stuck 0x21 0x04 0
ok fake fault alias 0x51 0x41
ok fake fault alias ext:0x123 ext:0x23
refuses 6 '21, 41' nvram test -y --json
json '.faults' '[{"address":33,"kind":"stuck","bits":4},{"address":65,"kind":"address","bits":0}]'
refuses 6 'ext:0023' nvram test --ext -y
refuses 2 'not confirmed' nvram test

# A signal ends the test after the pass in hand, not after all six.
chip ds12887 --from at.bin
ok fake fault signal 600 TERM
refuses 143 'contents were put back' nvram test 0x40 64 -y --trace
within "$(printf '%s\n' "$err" | grep -c '^W 50 ')" 2 5

# dump
chip ds17885 --serial 010203040506
ok fake advance 1s
ok dump --trace
lacks "$err" 'R 0c'
shows 4A.PAB
shows floppy_a
ok dump --flags --json
json '[.registers[] | select(.name == "C" or .name == "model" or .name == "A") | .value]' '[38,80,120]'
json '.registers[] | select(.name == "B") | .fields[] | select(.name == "B.24/12") | .value' 1
same "$(peek 0c)" 00
same "$(rtctool dump --format raw | xxd -p -l 14)" 0100300015000604073126020080

# reg
prints 0x02 reg read B
prints 0x02 reg read 11
prints 1 reg read b.24/12
prints 0x78 reg read 0x40 --bank 1
prints 0x00 reg read 0x40
prints 0x26 reg read A --bank 1
ok reg write A.RS 15 -y
ok reg write 4B.PRS 1 -y
ok reg write B 0x0a -y
same "$(peek 0a 0b) $(peek1 4b)" '2f 0a 88'
ok reg write A.DV0 1 -y
same "$(peek 0a)" 36
ok reg write A 0x26 -y
refuses 2 'not confirmed' reg write B 0
refuses 2 read-only reg write C 0 -y
refuses 2 'too large' reg write B.DM 2 -y
refuses 2 "'B.SQWE'" reg read B.SQW
refuses 2 '--ext' reg write 0x53 1 --bank 1 -y
refuses 6 'did not hold' reg write 0x4c 1 --bank 1 -y
refuses 4 probe --chip generic reg write A 0x36 -y

rtctool time get --trace 2>trace >/dev/null
ok reg script trace -y
same "$out" "$(grep ^R trace)"
printf '# a comment\nr 0A\nW 0x20 5Ah # another\nS 244\nR 20\n' >script
for form in $text_forms; do
    saved_as "$form" script >saved
    prints "$(printf 'R 0a 26\nR 20 5a')" reg script saved -y
done
for bad in 'W 20' 'X 20' 'R 100' 'S 0x' 'R 20 21 22' 'S -1'; do
    printf 'W 21 77\n%s\n' "$bad" >script
    refuses 2 'line 2' reg script script -y
done
refuses 2 'not confirmed' reg script trace

# Our own hex dump is written only once --format says how. Any other file is raw.
chip ds17885
ok nvram write 0x45 --text 'a|b and some more text'
ok nvram write --ext 0x100 --text 'extended'
rtctool nvram read 0x45 22 >main.txt
rtctool nvram read --ext >ext.txt
chip ds17885
for form in $text_forms; do
    saved_as "$form" main.txt >saved.txt
    refuses 2 '--format hex' nvram write 0x45 --file saved.txt
done
ok nvram write 0x45 --file saved.txt --format hex
prints "$(cat main.txt)" nvram read 0x45 22
ok nvram write --ext 0 --file ext.txt --format hex
prints "$(cat ext.txt)" nvram read --ext
ok nvram write 0x10 --file main.txt --format hex
says 'starts at 0x45'
ok nvram write --ext 0 --file main.txt --format raw
prints '45: 61' nvram read --ext 0 6 --format raw
printf '45: 61' >other.txt
ok nvram write 0x20 --file other.txt
same "$(peek 20 25)" '34 31'
printf 'de ad\nbe eg\n' >other.txt
refuses 2 'line 2' nvram write 0x20 --file other.txt --format hex
finish
