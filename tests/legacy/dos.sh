# shellcheck shell=sh
# RTCTOOL.EXE under DOSBox as a 386.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/heavy.sh
. "$tests/heavy.sh"
needs dosbox nasm qemu-system-i386 mformat
export RTCTOOL_FAKE=CHIP.RTC

# A folder for each of the two builds, with the same files to start from.
for side in linux dos; do
    mkdir $side
    at_image $side/AT.BIN
    hexdump -C $side/AT.BIN >$side/AT.TXT
    cp "$data/field/c-array-128.txt" $side/C.TXT
    cp "$data/fake-v1.rtc" $side/OLD.RTC
    cp "$data/backup-v1.txt" $side/OLD.BAK
    cp "$data/board.layout" $side/BOARD.LAY
done
cp "$package/RTCTOOL.EXE" dos/

cat >commands <<'END'
--version
--help
chips
nonsense
fake create CHIP.RTC --chip ds17885 --manual --serial 010203040506 --time 2031-07-04T15:30:00Z
time get --format "+%A %d %B"
time set 4 July 2032 3:30pm
time set 2031-02-30
alarm set +10min --json
wait alarm
time drift --for 3s
serial
config set data=binary hours=12
dump
power wake +7d
fake advance 7d
power status
cmos set floppy_a=1.44M disk_c=47
cmos checksum --fix at
nvram write --ext 0 --text "two words"
backup PC.BAK
nvram fill --ext 0xa5 --yes
nvram test --ext 0 300 --yes
restore PC.BAK --yes --json
diff PC.BAK
nvram fill 0
restore AT.TXT --dry-run
probe --yes
init --yes --time 2040-01-01T00:00Z
counters
export - --format basic
--image AT.BIN status
--image AT.BIN cmos set floppy_b=none
--image AT.TXT cmos show
--image AT.TXT cmos show --layout BOARD.LAY
--image AT.BIN cmos disks --fit 615/4/17
--image AT.BIN cmos reset --dry-run
--image C.TXT status
--image OLD.BAK dump
--fake OLD.RTC nvram read
--fake NONE.RTC status
END
set -- 'set RTCTOOL_FAKE=CHIP.RTC'
while read -r line; do
    (
        cd linux && eval "rtctool $line" </dev/null 2>&1
        printf 'exit %03d\n' $?
    )
done <commands | tr -d '\r' >wanted
while read -r line; do
    set -- "$@" "small $(echo "$line" | sed 's/%/%%/g') <EMPTY >>ALL.TXT"
done <commands
cd dos || exit 1
: >EMPTY
runner SMALL -DFREE_KIB=450
in_dosbox "$@" 'rtctool --image AT.BIN dump --format raw >RAW.BIN' 'rtctool --image - cmos get floppy_a <AT.TXT >STDIN.TXT'
tr -d '\r' <ALL.TXT >../got
sed -i '/^  \(hwclock\|rtcwake\) /d' ../wanted # the stand-ins are for Linux
# The two runs are some seconds apart, so a fake's offset from the system clock differs.
sed -i 's/the RTC is [0-9a-z ]* \(ahead of\|behind\) the system clock/the RTC is off the system clock/g' ../wanted ../got
runs 0 diff ../wanted ../got
same "$(grep -c '^exit' ../got)" "$(wc -l <../commands)"
holds cmp AT.BIN ../linux/AT.BIN
holds cmp RAW.BIN AT.BIN
same "$(cat STDIN.TXT)" "$(printf 'floppy_a = 1.44M\r')"
ok diff PC.BAK ../linux/PC.BAK --registers
ok --fake CHIP.RTC diff ../linux/PC.BAK

# dos LINE...: leaves what they add to LOG in $out.
dos() {
    rm -f LOG
    in_dosbox "$@"
    ran=$* out=$(tr -d '\r' <LOG)
}

## The heaviest jobs fit in 450 KiB, undo among them.
: >heavy
# shellcheck disable=SC2317 # heavy_jobs calls it
note() { echo "small $* >>LOG" >>heavy; }
heavy_jobs note ds17885
dos 'set RTCTOOL_FAKE=CHIP.RTC' "$(sed 's/$/\r/' heavy)"
ran='the heaviest jobs'
same "$(echo "$out" | grep -c '^exit 000')" "$(wc -l <heavy)"
same "$(echo "$out" | grep error:)" ''
shows 'undid the write'
shows 'is kept as CHIP.001'
same "$(find . -name 'RTCTOOL$.*')" ''

## A name that is cut short never replaces another file.
dos 'small --image AT.BIN backup settings-one.backup >>LOG' 'copy SETTINGS.BAC COPY.BAC' \
    'small --image OLD.BAK backup settings-two.backup --force >>LOG' 'small --image AT.BIN backup a+b >>LOG'
shows 'settings-one.backup is called SETTINGS.BAC'
shows 'DOS cuts settings-two.backup short to SETTINGS.BAC'
shows 'that is no DOS name'
holds cmp SETTINGS.BAC COPY.BAC

## The machine's own chip, ERRORLEVEL, and what needs Linux.
dos 'set TZ=EST5' 'small time get >>LOG' 'small nvram write 0x3b 0x11 >>LOG' 'small undo >>LOG' \
    'small --backend kernel nvram write 0x3b 0x22 >>LOG' 'small nvram read 0x3b 1 >>LOG' 'small /? >>LOG' \
    'rtctool --backend devport status' 'if errorlevel 4 if not errorlevel 5 echo level 4 >>LOG'
holds grep -qE '^20..-..-..T..:..:...$' LOG
shows '3b: 11 -> 00'
shows "that back end needs Linux; here the ports are used directly
exit 004
3b: 00 "
shows 'Usage: rtctool'
shows 'level 4'

## A question is answered on the keyboard.
runner YES "-DANSWER='y'"
runner NO "-DANSWER='n'"
dos 'no --image AT.BIN nvram fill 1 0x50 1 >>LOG' 'yes --image AT.BIN nvram fill 2 0x51 1 >>LOG'
shows '[y/N] n
rtctool: error: not confirmed'
same "$(bytes AT.BIN 0x50 2)" 0002

## Each obstacle gets one line.
runner TINY -DFREE_KIB=100
runner STOP -DBREAK_TICKS=40
runner V86 -DVIRTUAL
runner SHALLOW '-DPROGRAM="CUT.EXE"'
runner HALF '-DPROGRAM="TORN.EXE"'
cp RTCTOOL.EXE CUT.EXE && put CUT.EXE 0x20 00300000
head -c 100000 RTCTOOL.EXE >TORN.EXE
cp AT.BIN before.bin
dos_has_xms=false # and so no VCPI server
dos 'tiny status >>LOG' 'shallow --image AT.BIN restore AT.TXT --yes >>LOG' 'half status >>LOG' 'v86 status >>LOG'
same "$out" "rtctool needs 450 KiB of free memory: boot with F5 held, or from its floppy.
Under DPMI, or with no extended memory, it needs 500 KiB.
exit 004
rtctool: error: stack overflow; 'rtctool check' shows what it left
exit 003
RTCTOOL.EXE is damaged or cannot be read: copy it, or write its floppy, again.
exit 004
rtctool cannot run under this memory manager: boot without, or from its floppy.
exit 004"
holds cmp AT.BIN before.bin
dos_has_xms=true
dos 'stop time drift --for 15s >>LOG'
shows 'interrupted
exit 130'

## What `export` makes does run in virtual-8086 mode.
runner V86COM -DVIRTUAL '-DPROGRAM="PUT.COM"'
dos 'rtctool nvram write 0x3b 0x33' 'rtctool export put.com' 'rtctool nvram write 0x3b 0' 'v86com >>LOG'
shows 'restored and verified'
shows 'exit 000'

## DOS's date follows `time set`, and what DOS then sends to the BIOS does not reach the chip.
runs 0 nasm -Werror -o DATE.BIN '-DTAIL=" time set 2033-05-08 07:08"' "$tests/legacy/date.asm"
runs 0 nasm -Werror -o boot.bin -DEXE_SECTORS=$(($(wc -c <DATE.BIN) / 512 + 1)) "$top/src/os/pc/boot.asm"
mformat -C -f 1440 -B boot.bin -i date.img :: && mcopy -i date.img DATE.BIN ::
out=$(timeout 60 qemu-system-i386 -M isapc -cpu 486 -m 1 -nodefaults -display none -serial stdio \
    -device isa-debug-exit,iobase=0xf4 -drive if=floppy,format=raw,file=date.img | tr -d '\r')
shows '2B00 07F1 0508 2D00 0708 00'
shows '2033-05-08T07:08:00
3305080708'
finish
