# shellcheck shell=sh
# Runs each kind of export, and CMOSDUMP.COM, on emulated chips, and compares the bytes.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
PATH=$PATH:/usr/sbin:/sbin
for tool in nasm ndisasm qemu-system-i386 dosbox pcbasic fsck.fat mcopy; do
    command -v $tool >/dev/null || { skip "$tool is missing" && finish; }
done

# The tables in the source are what the assembler makes.
runs 0 nasm -Werror -f bin -o com "$top/src/dumps/restorer.asm"
runs 0 nasm -Werror -f bin -o boot -DBOOT "$top/src/dumps/restorer.asm"
runs 0 nasm -Werror -f bin -o cmosdump.com "$top/src/os/pc/cmosdump.asm"
for table in com boot; do
    same "$(xxd -i <$table)" "$(cat "$top/src/dumps/restorer_$table.inc")"
done

# Settings from another century, with noise in all the RAM that no checksum covers.
at_image wanted
noise 7 77 | dd of=wanted bs=1 seek=$((0x33)) conv=notrunc status=none
put wanted 0x32 19
for name in cmos.com cmos.img cmos.bas cmos.dbg; do
    ok --image wanted export $name
done

# is_8086 FILE START: the code from START up to the first message assembles again for an 8086.
is_8086() {
    end=$(grep -abo 'CMOS RAM ' "$1" | head -n 1 | cut -d : -f 1)
    head -c "${end:-9999}" "$1" | tail -c +$(($2 + 1)) >code
    echo 'cpu 8086' >code.asm
    ndisasm -b 16 code | cut -c 29- | sed -E 's/^((j|loop|call)[a-z ]*)(0x[0-9a-f]+)$/\1$$+\3/' >>code.asm
    within "$(wc -l <code.asm)" 50 200
    same "$(grep -w db code.asm)" ''
    runs 0 nasm -f bin -o again code.asm
    holds cmp code again
}
is_8086 cmos.com 0
is_8086 cmos.img 62
is_8086 cmosdump.com 0

runs 0 fsck.fat -n cmos.img
shows '0 files, 0/2847 clusters'
cp cmos.img used.img
runs 0 mcopy -i used.img cmos.bas ::
same "$(mcopy -i used.img ::cmos.bas -)" "$(cat cmos.bas)"

# debug_to_com SCRIPT: as DEBUG would run it. The `e` lines lie at 100h, and the `o` lines run first.
debug_to_com() {
    tr -d '\r' <"$1" | awk '
        quit { exit 1 }
        /^o 7[01] [0-9a-f][0-9a-f]$/ && !go { steps = steps "mov al, 0x" $3 "\nout 0x" $2 ", al\n"; next }
        /^e [0-9a-f]+( [0-9a-f][0-9a-f])+$/ && !go && $2 == sprintf("%x", 256 + size) {
            for (i = 3; i <= NF; i++) memory[size++] = $i
            next
        }
        /^g=100$/ { go = 1; next }
        /^q$/ { quit = 1; next }
        /./ { exit 1 }
        END {
            print "org 0x100\njmp near steps"
            for (i = 3; i < size; i++) print "db 0x" memory[i]
            print "steps:\n" steps
            for (i = 0; i < 3 && go; i++) print "mov byte [0x100 + " i "], 0x" memory[i]
            print go ? "jmp 0x100" : "mov ax, 0x4c00\nint 0x21"
            exit !quit
        }' >debug.asm
    same "$?" 0
    runs 0 nasm -f bin -o debug.com debug.asm
}

## QEMU: 128 bytes, with the century at both 32h and 37h.

# boot DISK LAST_WORDS [KEY]: leaves the screen in $out, and the chip in `before` and `after`.
boot() {
    rm -f screen
    {
        read_chip
        echo cont
        tries=300
        until tr -d '\0\7' 2>/dev/null <screen | grep -aq "$2" || [ $((tries -= 1)) = 0 ]; do
            echo 'pmemsave 0xb8000 4000 screen'
            sleep 0.1
        done
        read_chip
        if [ $# = 3 ]; then echo "sendkey $3"; else echo quit; fi
    } | timeout 40 qemu-system-i386 -M isapc -cpu 486 -m 2 -S -display none -monitor stdio -nic none \
        -no-reboot -rtc base=2031-07-04T15:30:00,clock=vm -drive "file=$1,format=raw,if=floppy" >monitor
    same "$?" 0
    ran="boot $*"
    out=$(tr -d '\0\7' <screen | fold -w 80 | sed 's/ *$//')
    sed -n 's/^portb.0x0071. = 0x\(..\).*/\1/p' monitor | xxd -r -p >both
    head -c 128 both >before
    tail -c +129 both >after
    same "$(wc -c <after)" 128
}

read_chip() { seq 0 127 | xargs printf 'o /b 0x70 %s\ni /b 0x71\n'; }

# under_dos PROGRAM [NASM_OPTION]
under_dos() {
    nasm -f bin -o disk ${2:+"$2"} "$tests/legacy/dos.asm"
    cat "$1" >>disk
    truncate -s 1440K disk
    boot disk 'the end'
}

# restored REGISTER_A UPPER: the clock is untouched, and 40h-7Fh are those of the file UPPER.
restored() {
    cp wanted expected && put expected 0x32 20 && put expected 0x37 20
    same "$(bytes after 1 9)" 003000150006040731
    same "$(printf %02x $((0x$(bytes after 10 1) & 0x7f)))$(bytes after 11 1)" "${1}02"
    same "$(bytes after 0x0e 50)" "$(bytes expected 0x0e 50)"
    same "$(bytes after 0x40 64)" "$(bytes "$2" 0x40 64)"
}

# The key restarts the machine, which ends QEMU.
boot cmos.img 'press a key' ret
shows 'CMOS RAM restored and verified
Remove disk'
restored 26 wanted
head -c 512 cmos.img >small.img && truncate -s 1200K small.img
boot small.img 'press a key'
restored 26 wanted

under_dos cmos.com
shows 'CMOS RAM restored and verified: restart for the BIOS to see it
exit 0
CMOS RAM already right
exit 0'
restored 26 wanted
under_dos cmos.com -DDV0
shows 'Skipped 40h-7Fh
exit 0'
restored 36 before

# From a 64-byte chip the script has no code. This one repeats its century at 37h, as QEMU does.
head -c 64 wanted >small && put small 0x37 19
ok --image small export small.dbg
debug_to_com small.dbg
under_dos debug.com
restored 26 before
debug_to_com cmos.dbg
under_dos debug.com
shows 'restored and verified'
restored 26 wanted
under_dos debug.com -DDV0
shows 'Skipped 40h-7Fh'
restored 36 before

# dumped FILE CHIP SIZE: rtctool reads FILE as the SIZE bytes of CHIP.
dumped() {
    same "$(grep -cE '^[0-7]0:( [0-9A-F-]{2}){16}.?$' "$1")" $(($3 / 16))
    same "$(grep '^00:' "$1" | cut -d ' ' -f 14)" --
    rtctool --image "$1" nvram read --format raw >ram
    same "$(bytes ram 0 999)" "$(bytes "$2" 14 $(($3 - 14)))"
    runs 0 rtctool --image "$1" time get
    shows 2031-07-04T15:30:
}

under_dos cmosdump.com
echo "$out" | sed '/^exit 0/q' >dump.txt
dumped dump.txt after 128
under_dos cmosdump.com -DDV0
echo "$out" | sed '/^exit 0/q' >dump.txt
dumped dump.txt after 64

## DOSBox: 64 bytes. Its RAM loses bit 7, and it works some bytes out by itself.

# in_dosbox COMMAND...
in_dosbox() {
    printf '%s\n' '[cpu]' cputype=386 '[mixer]' nosound=true '[midi]' mididevice=none \
        '[autoexec]' 'mount c .' c: "$@" exit >dosbox.conf
    runs 0 env SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy HOME="$PWD" timeout 30 dosbox -conf dosbox.conf
}

# from_rows TEXT FILE: without rtctool.
from_rows() { cut -c 5- "$1" | sed 's/--/00/' | xxd -r -p >"$2"; }

in_dosbox 'cmosdump >FIRST.TXT'
same "$(wc -l <FIRST.TXT)" 4
from_rows FIRST.TXT first
# Through the mirror, these 55s would land on the alarm, on registers A and B, and on all the RAM.
for name in com dbg; do
    { cat first && head -c 64 /dev/zero | tr '\0' U; } >$name.bin
    put $name.bin 0x3b "$(printf %s $name | xxd -p)"
    put $name.bin 0x15 7f
    ok --image $name.bin export box.$name
done
debug_to_com box.dbg
in_dosbox 'box >COM.LOG' 'if not errorlevel 1 echo exit 0 >>COM.LOG' 'cmosdump >COM.TXT' \
    'debug >DBG.LOG' 'cmosdump >DBG.TXT' \
    'cmos >BAD.LOG' 'if errorlevel 6 if not errorlevel 7 echo exit 6 >>BAD.LOG'
for pair in COM:com DBG:dbg; do
    from_rows "${pair%:*}.TXT" after
    same "$(bytes after 0x0e 99)" "$(bytes "${pair#*:}.bin" 0x0e 50)"
    for register in 1 3 5 11; do
        same "$(bytes after $register 1)" "$(bytes first $register 1)"
    done
    contains "$(cat "${pair%:*}.LOG")" 'Skipped 40h-7Fh'
done
same "$(bytes first 0x3b 3)" 000000
contains "$(cat COM.LOG)" 'restored and verified'
contains "$(cat COM.LOG)" 'exit 0'
contains "$(cat BAD.LOG)" 'FAILED to verify'
contains "$(cat BAD.LOG)" 'exit 6'

## PC-BASIC, on arrays.

# basic PROGRAM SIZE REGISTER_A: on a chip of noise, which is `before` and becomes `after`.
basic() {
    noise 3 "$2" >before
    put before 0 "09003000150006040731${3}020080" && put before 0x32 20
    cp before after
    runs 0 /usr/bin/python3 -B "$tests/legacy/basic.py" "$1" after
}

# shellcheck disable=SC2016 # backquotes, not a command
sed -n '/^```basic$/,/^```$/{/^```/d; p}' "$top/docs/export.md" >dump.bas
same "$(awk 'length > 79' dump.bas)" ''
while read -r size register_a reached; do
    basic cmos.bas "$size" "$register_a"
    shows 'CMOS RAM WRITTEN'
    if [ "$reached" = 64 ]; then shows SKIPPED; else lacks "$out" SKIPPED; fi
    cp before expected
    put expected 14 "$(bytes wanted 14 $((reached - 14)))" && put expected 0x32 20
    holds cmp after expected

    basic dump.bas "$size" "$register_a"
    echo "$out" >dump.txt
    dumped dump.txt before "$reached"
    holds cmp after before
done <<END
128 26 128
128 36 64
64 26 64
END

# A century that shows at 37h too stays.
cp before after && put after 0x37 20
runs 0 /usr/bin/python3 -B "$tests/legacy/basic.py" cmos.bas after
put expected 0x37 20
holds cmp after expected

# A wrong digit, and two numbers that have changed places.
for slip in 's/DATA 66,/DATA 68,/' 's/DATA 66,0,/DATA 0,66,/'; do
    sed "$slip" cmos.bas >slip.bas
    basic slip.bas 128 26
    shows 'NOTHING WRITTEN'
    holds cmp after before
done
finish
