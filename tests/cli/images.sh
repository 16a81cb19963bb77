# shellcheck shell=sh
# --image: every binary size and text form, made by the real tools where there is one.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

reads_as() {
    rtctool --image "$1" dump --format raw >seen 2>"$scratch/stderr"
    ran="--image $1: $(head -n 3 "$1" | tr -d '\000')" out='' err=$(cat "$scratch/stderr")
    holds cmp seen "$2"
}

rows() { od -An -v -tx1 "$1" | awk "{ n = NR - 1; $2 }"; }

# dump_as FORM FILE
forms='canonical words hexdump-x xxd xxd-1 xxd-0 xxd-4 xxd-8 xxd-e xxd-u xxd-a xxd-wide xxd-p xxd-i od od-z od-octal
    od-words od-bare od-plain od-decimal od-4 xxd-d spelt-words powershell table halves spelt-bare log kernel-log debug grid grid-colons grid-digits grid-bare nvramtool'
# shellcheck disable=SC2016 # awk's dollars
dump_as() {
    case $1 in
    canonical) hexdump -C "$2" ;;
    words) hexdump "$2" ;;
    hexdump-x) hexdump -x "$2" ;;
    xxd) xxd "$2" ;;
    xxd-[0-8]) xxd -g "${1#xxd-}" "$2" ;;
    xxd-[deuapi]) xxd "-${1#xxd-}" <"$2" ;;
    xxd-wide) xxd -c 32 "$2" ;;
    od) od -Ax -tx1 "$2" ;;
    od-z) od -Ax -tx1z "$2" ;;
    od-octal) od -tx1 "$2" ;;
    od-words) od -x "$2" ;;
    od-plain) od "$2" ;;
    od-decimal) od -Ad -tx1 "$2" ;;
    od-4) od -Ax -tx4 "$2" ;;
    spelt-words) xxd "$2" | sed 's/^\(.\{8\}\):/0x\1 /' ;;
    powershell) xxd -g 1 "$2" | sed 's/^\(.\{8\}\):/00000000\1/' ;;
    table) rows "$2" 'gsub(/ /, " | "); printf "| %02x%s |\n", n * 16, $0' ;;
    halves) rows "$2" '$9 = "| " $9; printf "%02x: %s\n", n * 16, $0' ;;
    spelt-bare) xxd -g 1 "$2" | cut -c 11- ;;
    od-bare) od -An -v -tx1 "$2" ;;
    log) rows "$2" 'printf "%02x:%s\n", n * 16, $0' ;;
    kernel-log) rows "$2" 'printf "[    0.%06d] CMOS 0x%02X:%s\n", n, n * 16, toupper($0)' ;;
    debug) xxd -g 1 -u -o 256 "$2" | sed -E 's/^0000(....): (.{23}) (.{23})  /0B3F:\U\1\E  \2-\3   /' ;;
    grid) echo '    00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F' && rows "$2" 'printf "%02X %s\n", n * 16, $0' ;;
    grid-colons) echo 'Offset 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f' && echo ------ && rows "$2" 'printf "%xh:%s\n", n * 16, $0' ;;
    grid-digits) echo '     0  1  2  3  4  5  6  7  8  9  A  B  C  D  E  F' && rows "$2" 'printf "%X |%s\n", n, $0' ;;
    grid-bare) echo '00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F' && rows "$2" 'print' ;;
    nvramtool) xxd -g 1 "$2" | sed -E 's/^0000(....): (.{47})  /\1 | \2 | /' ;;
    esac
}

# Ordinary settings; noise; bytes that count up; and text columns that look like hex.
at_image at.bin
noise 4 256 >noise.bin
seq 0 127 | awk '{ printf "%02x", $1 }' | xxd -r -p >count.bin
printf '%-16s' '12 34 56 78 9a b' 0123456789abcdef 'dead beef' '| 00 > 11 |' 00000000 '' '' '*' >hexish.bin
for image in at.bin noise.bin count.bin hexish.bin; do
    for form in $forms; do
        [ "$form-$image" != spelt-bare-hexish.bin ] || continue # nothing tells its columns apart
        dump_as "$form" $image >dump.txt
        reads_as dump.txt $image
    done
done

wrapped() {
    case $1 in
    prompt) echo 'root@pc:~# hexdump -C /dev/nvram | tee 00' && cat "$2" && printf '128+0 records in\nroot@pc:~# \n' ;;
    logs) printf '12:30:45 boot\n2031 07 04 ok\nface it\n' && cat "$2" && echo 'add 10 to it' ;;
    indented) sed 's/^/      /' "$2" ;;
    quoted) echo 'On Friday you wrote:' && sed 's/^/> > /' "$2" ;;
    fenced) printf 'Mine:\n\n```text\n' && cat "$2" && printf '```\n\n* thanks\n' ;;
    tagged) printf '[code]%s[/code]\n' "$(cat "$2")" ;;
    ticked) printf '\140%s\140\n' "$(cat "$2")" ;;
    syslog) sed 's/^/Dec 20 07:56:06 pc kernel: [ 1.25] CMOS: /' "$2" ;;
    numbered) cat -n "$2" ;;
    dated) sed 's/^/Dec 20 /' "$2" ;;
    grepped) sed 's/^/boot.log:/' "$2" ;;
    among-numbers) printf 'md5:\nd41d8cd98f00b204e9800998ecf8427e\nis\n' && cat "$2" &&
        printf '0: 0000000000000000 - 000000000009fc00 = 1 RAM\nscsi 0: 0123456789ABCDEF\n1995\n' ;;
    upper) tr a-f A-F <"$2" ;;
    squeezed) tr -s ' ' <"$2" ;;
    twice) cat "$2" && echo again && cat "$2" ;;
    *) saved_as "$1" "$2" ;;
    esac
}
for form in canonical words xxd xxd-1 xxd-p od-z log debug grid nvramtool; do
    dump_as $form at.bin >dump.txt
    for wrapping in prompt logs indented quoted fenced tagged ticked syslog grepped among-numbers upper squeezed twice $text_forms; do
        case $form-$wrapping in xxd-p-twice | xxd-p-syslog | xxd-p-grepped | grid-syslog | grid-grepped) continue ;; esac
        sampled 5 || continue
        wrapped "$wrapping" dump.txt >"$form-$wrapping.txt"
        reads_as "$form-$wrapping.txt" at.bin
    done
done

for case in canonical:numbered words:numbered xxd:numbered log:dated; do
    dump_as "${case%:*}" at.bin >dump.txt
    wrapped "${case#*:}" dump.txt >prefixed.txt
    reads_as prefixed.txt at.bin
done

chip ds17885 --from at.bin
for format in text hex; do
    rtctool dump --format $format >own.txt
    reads_as own.txt at.bin
done
rtctool nvram read >own.txt
prints 'floppy_a = 1.44M' --image own.txt cmos get floppy_a

# Binary sizes, as files and as dumps.
cat at.bin noise.bin noise.bin >long.bin
for shape in 64:0 128:0 152:0 256:0 512:0 50:14 114:14 242:14 48:16 112:16 240:16; do
    tail -c +$((${shape#*:} + 1)) long.bin | head -c "${shape%:*}" >cut.bin
    for form in '' canonical words xxd xxd-1 xxd-p od-4 od-plain grid-bare; do
        sampled 4 || continue
        if [ -n "$form" ]; then dump_as "$form" cut.bin; else cat cut.bin; fi >shape
        ok --image shape cmos checksum --json
        json '.checksums[0] | [.scheme, .stored, .state]' '["at",644,"valid"]'
    done
    cp cut.bin edited.bin
    ok --image edited.bin nvram write 0x15 0x80
    put cut.bin $((0x15 - ${shape#*:})) 80
    put cut.bin $((0x2f - ${shape#*:})) 8e
    holds cmp cut.bin edited.bin
done
for size in 128 2048 4096 8192; do
    { cat at.bin && echo 710102030405066e20018080 | xxd -r -p && head -c 52 /dev/zero && noise 5 $size; } >mame.bin
    [ $size = 128 ] || put mame.bin 128 "7$((size / 1024))"
    same "$(rtctool --image mame.bin nvram read --ext --format raw | cksum)" "$(noise 5 $size | cksum)"
    ok --image mame.bin nvram write --ext 127 0x42
    same "$(bytes mame.bin $((192 + 127)) 1)" 42
    ok --image mame.bin status --json
    json '.serial[3:20]' 01:02:03:04:05:06
done

# Every reading command works, and none changes or creates a file.
mkdir quiet
cp at.bin quiet/
hexdump -C at.bin >quiet/at.txt
listing=$(ls -Ali --full-time quiet)
for image in quiet/at.bin quiet/at.txt; do
    for command in status check 'time get' 'time hctosys' 'alarm get' dump 'nvram read' 'config get' 'reg read B' \
        'cmos show' 'cmos checksum' 'diff at.bin' 'backup -' 'watch --for 20ms' 'nvram write 0x20 1 -n'; do
        # shellcheck disable=SC2086 # a command's words
        ok --image $image $command
    done
done
same "$(ls -Ali --full-time quiet)" "$listing"
export TZ=Asia/Tokyo
prints 2031-07-04T15:30:09 --image at.bin time get
same "$(rtctool --image - time get --format '+%R %s' <quiet/at.txt)" '15:30 1940945409'
export TZ=UTC
exits 4 --image quiet/at.txt nvram write 0x20 1
exits 4 --image at.bin wait update
exits 4 --image at.bin time compare
exits 4 --image at.bin serial --chip ds1687
cp at.bin edited.bin
ok --image edited.bin time set 1999-12-31T23:59:58Z
same "$(bytes edited.bin 0 12)" 580059002300063112992602

# Oddities are findings.
cp at.bin odd.bin
put odd.bin 4 17
put odd.bin 9 178600ffff
put odd.bin 0x32 19
prints 2017-07-04T17:30:09 --image odd.bin time get --century 0x32
ok --image odd.bin status --century 0x32 --json
json '[.findings[].id] | sort | join(" ")' 'century-garbage hour-misfiled linux-misreads oscillator-off uip-in-image'
put odd.bin 0 0000000000000000000000000000
exits 5 --image odd.bin time get
says absent
prints 'no problems found' --image odd.bin check
head -c 128 /dev/zero | tr '\0' '\377' >ff.bin
exits 3 --image ff.bin time get
says 'no RTC here'
exits 3 --image ff.bin time set now
same "$(bytes ff.bin 0 14)" ffffffffffffffffffffffffffff

# Missing rows are unknown, never zeros.
xxd at.bin | sed /^00000020/d >gap.txt
ok --image gap.txt nvram read 0x1f 2 --json
json .bytes '[0,null]'
exits 1 --image gap.txt cmos checksum --json
json '[.checksums[].scheme] | index("at")' null
exits 4 --image gap.txt dump --format raw
xxd at.bin | head -n 7 >short.txt
prints 'floppy_a = 1.44M' --image short.txt cmos get floppy_a

# Where a dump starts, when its size does not tell.
tail -c 114 at.bin | xxd | head -n 4 >short.txt
prints 'floppy_a = 1.44M' --image short.txt cmos get floppy_a
says 'start at 0eh'
hexdump -C -n 50 at.bin >short.txt
prints 'floppy_a = 1.44M' --image short.txt cmos get floppy_a
cp at.bin unsealed.bin
put unsealed.bin 0x2e 0000
od -tx1 -N 48 unsealed.bin >short.txt
prints 'floppy_a = 1.44M' --image short.txt cmos get floppy_a
for origin in 288 384; do
    xxd -g 1 -o $origin at.bin | sed -E 's/^0000(....):/0B3F:\1 /' >moved.txt
    reads_as moved.txt at.bin
done
{ printf '0B3F:0100%44s5A A5\n' '' && dump_as debug at.bin | sed 1d; } >late.txt
ok --image late.txt nvram read 0x0e 3 --json
json .bytes '[90,165,66]'

{ seq 50 | sed 's/^/Dec 20 kernel: line /' && xxd at.bin; } >busy.txt
reads_as busy.txt at.bin
{ dump_as log at.bin && xxd -o 0x7f000000 noise.bin; } >busy.txt
reads_as busy.txt at.bin

# A row is never passed over in silence.
dump_as log at.bin | sed 's/^40:/4O:/' >odd.txt
ok --image odd.txt cmos get floppy_a
says 'line 5 has hex that was not read'
dump_as log at.bin | fold -s -w 40 >odd.txt
reads_as odd.txt at.bin

refused() {
    exits 2 --image "$1" cmos show
    says "$2"
}
{ xxd at.bin && xxd count.bin; } >bad && refused bad 'line 9: address 00 is given twice'
dump_as log at.bin | sed '2s/ f0/ fO/' >bad && refused bad 'line 2'
dump_as log at.bin | sed '2s/ f0//' >bad && refused bad 'line 2 has 15 bytes'
dump_as log at.bin | sed '$s/ 00//' >bad && refused bad 'line 8 has 15 bytes'
dump_as log at.bin | sed '$s/ 00/ 00 00/' >bad && refused bad 'line 8 has 17 bytes'
xxd at.bin | sed '3s/^/\x00/' >bad && refused bad 'line 3 has a zero byte'
od -An -tx1 at.bin >bad && refused bad 'any number of rows'
for size in 0 16 32 127 8192; do
    noise 6 $size >bad && refused bad expected
done
noise 6 32 | hexdump -C >bad && refused bad expected
noise 6 1000 | xxd >bad && refused bad expected
printf '%-127s\n' 'Some prose that happens to be as long as an image.' >bad && refused bad expected
head -c 128 "$RTCTOOL" >bad && refused bad 'a program'
refused chip 'use --fake'
refused /dev/zero '1 MiB'
refused . directory
exits 3 --image missing status
finish
