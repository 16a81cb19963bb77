# shellcheck shell=sh
# Chip names as they are printed on parts. The Dallas ones are from the ordering tables of the datasheets.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

while read -r wanted printed; do
    ok chips "$printed"
    shows "
$wanted "
    says "chip '$printed' is taken for $wanted"
done <<END
mc146818 DS1287
mc146818 ds1287a
mc146818 MC146818A
mc146818 MC146818AP
mc146818 MC146818ACP
mc146818 MC146818AFN
ds12885 DS12885QN+T&R
ds12885 DS12885TN+
ds12887 DS12887+
ds12887a DS12887A+
ds12887a ds 12887 a
ds12c887 DS12C887+
ds12c887a DS12C887A+
ds12c887a DS12C887AA
ds1685 DS1685EN-3/T&R
ds1687 DS1687-5
ds1687 DS1687 5
ds1687 Ds1687-3ind
ds17285 DS17285SN5
ds17287 DS17287-5+
ds17887 DS17887-3IND+
ds12887 bq3287
ds12887 BQ3287MT-I
ds12887a bq3287AMT
generic bq3287EAMT
ds12887a M48T86
ds12887a M48T86PC1TR
ds12887a VT82887
generic OEC12C887
generic OEC12C887A
END
says 'no closer match'
ok chips ds1687 -5 --json
json '[.chips[].name]' '["ds1687"]'

# Other chips, slips of the finger, and names that stand for two.
for wrong in DS12875 DS128 DS12887C DS12887B DS12887-A DS12B887 DS12R887 DS1687A DS1687-55 DS1685/87 DS172875 \
    bq3285 M48T59 generic+ dallas-5 + ' '; do
    exits 2 chips "$wrong"
    says "unknown chip '$wrong'"
    says 'rtctool chips'
done
exits 2 chips DS17886-5
says "did you mean 'ds17885'"

# A part's own name needs no note.
for name in $plain_chips $banked_chips dallas DS12887A; do
    ok chips "$name"
    same "$err" ''
done

# Files hold the part's own name.
chip DS1687-5
says 'taken for ds1687'
holds grep -qx 'chip ds1687' chip
runs 0 env RTCTOOL_CHIP=DS1687-5IND rtctool backup saved
same "$(echo "$err" | grep -c 'taken for ds1687')" 1
holds grep -qx 'chip ds1687' saved

# The differences that matter to a write.
chip DS1287
refuses 2 'out of range' nvram write 0x40 1
refuses 2 'out of range' nvram write 0x40 1 --chip OEC12C887
chip ds12887
for case in DS12C887+:20 DS12887A+:ff OEC12C887:ff; do
    poke 32 20
    ok nvram fill 0xff 0x32 1 -y --chip "${case%:*}"
    same "$(peek 32)" "${case#*:}"
done

finish
