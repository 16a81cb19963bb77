# shellcheck shell=sh
# Holds a coreboot layout against nvramtool, which runs unprivileged and on an image only.
# shellcheck disable=SC2154 # the variables are host.sh's

have_nvramtool() {
    cp "$top/build/guest/bin/nvramtool" "$scratch/bin/" 2>/dev/null && return
    [ -z "${CI:-}" ] || fail 'nvramtool was not fetched'
    skip 'comparisons with nvramtool; ./dev test fetches it'
    return 1
}

peer() {
    chmod a+rw peer.bin peer.layout
    unprivileged "$scratch/bin/nvramtool" -y peer.layout -D peer.bin "$@"
}

# agrees_on LAYOUT SEED...: the same lines on random images, and the same bytes after a write.
agrees_on() {
    cp "$1" peer.layout
    shift
    hidden=$(awk '$1 ~ /^[0-9]/ && ($3 == "s" || ($3 == "h" && $2 > 64)) { printf "|%s", $5 }' peer.layout)
    for seed in "$@"; do
        noise "$seed" 256 >peer.bin
        ok --image peer.bin cmos show --layout peer.layout
        # nvramtool cannot read wide fields, and prints a string's bytes unescaped.
        same "$(echo "$out" | grep -vE "^(-$hidden) =")" "$(peer -a 2>/dev/null | grep -aE '^(# Bad value -> )?[A-Za-z0-9_]+ = ' | grep -avE "^(-$hidden) =")"

        echo "$out" | grep -v '^#' >settings
        noise $((seed + 1000)) 256 >peer.bin
        ok --image peer.bin cmos checksum --layout peer.layout --fix coreboot
        [ ! -s settings ] || ok --image peer.bin cmos set --layout peer.layout --file settings
        peer -a >theirs 2>complaints
        lacks "$(cat complaints)" checksum
        same "$(grep -vE "^(-$hidden) =" settings | grep -avFxf theirs)" ''
    done
}
