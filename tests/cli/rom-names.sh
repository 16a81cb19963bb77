# shellcheck shell=sh
# The names from real ROMs, if RTCTOOL_ROMS names a copy of the repository 86Box/roms.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

roms=${RTCTOOL_ROMS:-}
if [ -z "$roms" ]; then
    skip 'RTCTOOL_ROMS is not set'
    finish
fi

# Every option has a name of its own, and a listing of them all brings the RAM back.
noise 7 128 >junk.bin
put junk.bin 0 0900300015000604073126020080
head -c 14 junk.bin >blank.bin && head -c 114 /dev/zero >>blank.bin
find "$roms/machines" -type f -size +63k | sort >files
while read -r rom; do
    rtctool --image junk.bin --rom "$rom" cmos show --all >listing 2>/dev/null || continue
    grep -q "^# Layout: .*the BIOS's ROM" listing || continue
    ran=$rom
    same "$(sed -n 's/ = .*//p' listing | sed 's/.* //' | sort | uniq -d)" ''
    cp blank.bin back.bin
    ok --image back.bin --rom "$rom" cmos set --file listing --exact
    holds cmp back.bin junk.bin
    rtctool --image junk.bin --rom "$rom" cmos show --all --json 2>/dev/null |
        jq -r '.layout as $layout | $layout, (.settings[] | select(.label) | "\($layout) \(.address) \(.mask) \(.name)")' >>places
done <files
within "$(grep -cv ' ' places)" 320 999

# Each built-in option is where more than half of its family's ROMs have one of those bits.
head -c 128 /dev/zero | tr '\0' '\377' >ones.bin
for layout in ami ami-winbios award; do
    rtctool --image blank.bin cmos show --layout $layout 2>/dev/null | sed -n '/^disk_d_sectors/,$s/ = / /p' | sed 1d >options
    while read -r name zero; do
        cp ones.bin cleared.bin
        ok --image cleared.bin cmos set --layout $layout --force --json "$name=$zero"
        place=$(echo "$out" | jq -r '.changes[0] | "\(.address) \(.bits)"')
        within "$(grep -c "^$layout $place $name\$" places)" $(($(grep -cx $layout places) / 2 + 1)) 999
    done <options
done
finish
