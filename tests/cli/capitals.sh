# shellcheck shell=sh
# A command typed in capitals, as DOS users do, does what it does in small letters.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

mkdir small CAPITALS
for side in small CAPITALS; do
    at_image $side/1
    cp "$data/board.layout" $side/2.2
done
export RTCTOOL_FAKE=3
while read -r line; do
    # shellcheck disable=SC2086 # a command's words
    wanted=$(cd small && rtctool $line 2>&1 </dev/null)
    same $? 0
    # shellcheck disable=SC2046
    runs 0 env -C CAPITALS sh -c "rtctool $(echo "$line" | tr '[:lower:]' '[:upper:]') 2>&1"
    same "$(echo "$out" | tr '[:upper:]' '[:lower:]')" "$(echo "$wanted" | tr '[:upper:]' '[:lower:]')"
done <<'END'
help time set
time --help
fake create 3 --chip ds17885 --manual --serial 0a0b0c0d0e0f --time 2031-07-04t15:30:00z
time set 4 july 2032 3:30pm --utc
time get --format=unix --json
alarm set +10min
alarm off
config set data=binary hours=12
power kickstart on
fake advance 7d
fake event power-off
fake event power-on
fake advance 1s
reg read b
dump --format hex --century none
nvram write 0x3b 2ah --dry-run
nvram read --ext 0 4
cmos set floppy_a=1.44m fpu=yes
cmos checksum --fix at
cmos get floppy_a
--image 1 cmos set floppy_b=none --checksum at
--image 1 cmos show --layout award
--image 1 cmos show --layout 2.2
--image 1 cmos reset --dry-run
--image 1 export - --format basic
END
holds cmp small/1 CAPITALS/1

# A value keeps its case, even if it looks like an option.
export RTCTOOL_FAKE=chip
chip ds12887
ok NVRAM WRITE 0x40 --TEXT --Ab
ok nvram write 0x44 --TEXT=Cd
ok nvram read 0x40 6
shows '|--AbCd|'
refuses 2 "here that is" -Y
finish
