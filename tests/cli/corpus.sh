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
