# shellcheck shell=sh
# Images from real BIOSes and coreboot's layouts, which are not ours to ship. RTCTOOL_CORPUS names
# a folder with images/, images.tsv (which checksums hold in each), mame/, not-cmos/ and coreboot/.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/nvramtool.sh
. "$tests/nvramtool.sh"

corpus=${RTCTOOL_CORPUS:-}
if [ -z "$corpus" ]; then
    skip 'RTCTOOL_CORPUS is not set'
    finish
fi

tail -n +2 "$corpus/images.tsv" | cut -f 1,3-11 >verdicts
while read -r file wanted; do
    image=$corpus/images/$file
    ok --image "$image" status
    ok --image "$image" dump
    ok --image "$image" cmos show --json
    json '[.checksums[] | select(.scheme != "ami-short") | {valid: "yes", invalid: "no", blank: "zero"}[.state]] | join("\t")' "$wanted"
done <verdicts

# A fake made from an image shows the image's time, with or without a century register.
for image in "$corpus"/images/* "$corpus"/mame/*; do
    wanted=$(rtctool --image "$image" time get --format +%FT%T 2>/dev/null) || continue
    for name in '' ds1687; do
        ok fake create chip --force --manual --from "$image" ${name:+--chip $name}
        prints "$wanted" time get --format +%FT%T
    done
done

# Each listing brings its machine back, byte for byte, on a blank module and on one full of junk.
while read -r file _; do
    image=$corpus/images/$file
    rtctool --image "$image" cmos show >listing
    for new in '' --factory; do
        chip ds12887 $new
        ok cmos set --file listing --exact
        rtctool nvram read --format raw >back
        same "$(bytes back 0 114)" "$(bytes "$image" 14 114)"
    done
    # Where the chip keeps the century at 32h, that stays, and the sums hold around it.
    grep -q '^# Checksums that hold: a' listing || continue
    chip ds12c887
    ok cmos set --file listing
    same "$(peek 32)" 20
    same "$(rtctool cmos show | grep '^# [LC]')" "$(grep '^# [LC]' listing)"
done <verdicts

# The layouts and geometries, by the machines' names and by their bytes.
while read -r file wanted; do
    ok --image "$corpus/images/$file.nvr" cmos show --json
    json '[.layout, (.settings[].geometry | select(.source == "user") | "\(.cylinders)/\(.heads)/\(.sectors)")] | join(" ")' "$wanted"
    echo "$file.nvr" >>vendors
done <<END
pcem_ami386 ami
pcem_ami486 ami 1023/16/63 1023/64/63
pcem_ami386dx_opti495 ami 680/16/63
pcem_hot-433 ami-winbios 4000/16/63
pcem_430vx award 16383/16/63
pcem_sis496 award
86boxold_440fx.v2 award 2438/16/63
86boxold_p55t2p4 award 2047/16/63
END
ok --image "$corpus/images/pcem_hot-433.nvr" cmos show --layout ami
says 'point to the ami-winbios layout' && says 'absurd geometry of 4000/16/0'
prints 1408 --image "$corpus/images/pcem_ibmps2_m50.nvr" cmos get --value extended_memory_found_kib

# No field is nonsense where one of IBM's sums holds. The exceptions are FF, in RAM that the
# emulator filled so and the BIOS never set: most of the model 70's, and single bytes elsewhere.
# shellcheck disable=SC2016 # jq's variables
nonsense='(.settings | map({(.name): .value}) | add) as $is | ($is.extended_memory_kib | tonumber) as $set |
    [(.settings[] | select(.valid | not).name), .warnings[],
     (select($is.base_memory_kib != "640") | "base"),
     (select($is.century | IN("0x19", "0x20", "0xff") | not) | "century"),
     ($is.extended_memory_found_kib | tonumber | select(. % 128 != 0 or . > 64512) | "found"),
     (select($set % 128 != 0 and $set < 65280) | "extended"),
     (select(.layout == "ps2" and $set < 65280 and ($set - ($is.extended_memory_found_kib | tonumber) | fabs) > 4096) | "apart"),
     (select($is.floppy_a == "none") | "floppy"),
     (.settings[].geometry | select(.source == "user" and .landing_zone > .cylinders) | "landing")] | join(" ")'
while read -r file at ps2 _; do
    case $at$ps2$file in nono* | *ps2_m70*) continue ;; esac
    ok --image "$corpus/images/$file" cmos show --json
    # An Award of 4.50 keeps a disk's mode in the bits that later ones add to the boot order.
    json "$nonsense" "$([ "$file" != pcem_sis496.nvr ] || echo boot_order)"
    grep -qxF "$file" vendors || json .layout "$([ "$ps2" = yes ] && echo ps2 || echo at)"
done <verdicts

for file in "$corpus"/mame/*; do
    ok --image "$file" check
    shows MAME && lacks "$out" replace
done

for file in "$corpus"/not-cmos/*; do
    exits 2 --image "$file" cmos show
done

if have_nvramtool; then
    for layout in "$corpus"/coreboot/*.layout; do
        agrees_on "$layout" 1 2 3 4 5
        [ -f "${layout%.layout}.default" ] || continue
        head -c 256 /dev/zero >peer.bin
        ok --image peer.bin cmos set --layout peer.layout --file "${layout%.layout}.default"
        mv peer.bin ours.bin
        head -c 256 /dev/zero >peer.bin
        peer -i <"${layout%.layout}.default" 2>/dev/null
        holds cmp ours.bin peer.bin
    done
fi
finish
