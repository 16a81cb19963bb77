# shellcheck shell=sh
# A vendor's second checksum, where no ROM says what it is.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# RAM that real BIOSes wrote. Their POST accepted these ranges.
for pair in ami-cs4031=0x34-0x3d,0x40-0x5c@0x3e winbios-win471=0x37-0x3d,0x40-0x66@0x3e; do
    cp "$data/field/${pair%=*}.bin" real.bin
    chmod u+w real.bin
    ok --image real.bin cmos checksum --find
    shows '--checksum 0x10-0x2d@0x2e' && shows "--checksum ${pair#*=}"
    within "$(echo "$out" | wc -l)" 2 12
    echo "$out" >found
    while read -r option range; do
        ok --image real.bin cmos checksum "$option" "$range"
    done <found

    # What was found is not used until it is named.
    ok --image real.bin nvram write 0x45 0x77 --json
    json '[.changes[].address]' '[69]'
    says 'a second checksum may cover 45'
    ok --image real.bin undo
    lacks "$err" second
    ok --image real.bin nvram write 0x45 0x77 --checksum "${pair#*=}"
    lacks "$err" warning
    ok --image real.bin cmos checksum --checksum "${pair#*=}"
done
ok --image real.bin cmos checksum --find --json
json '.found[0]' '{"checksum":"0x10-0x2d@0x2e","covers":"10-2d","at":46,"stored":2182}'
chip ds12887
exits 1 cmos checksum --find
poke 40 55 42 55
exits 1 cmos checksum --find
poke 40 50 41 05 42 00 43 55
ok cmos checksum --find
same "$(echo "$out" | tail -n 1)" '--checksum 0x40-0x41@0x42'
exits 2 cmos checksum --find --fix at

# warns YES|NO ARG...
warns() {
    expected=$1
    shift
    ok --image some.bin --dry-run "$@"
    case $err in *'a second checksum may cover'*) same yes "$expected" ;; *) same no "$expected" ;; esac
}
at_image some.bin
warns no nvram write 0x2d 1
warns no nvram write 0x2f 1
warns yes nvram write 0x30 1
warns yes nvram fill 1 0x7f -y
warns yes cmos set extended_memory_found_kib=1
warns no nvram write 0x40 0
warns no nvram write 0x40 1 --no-checksum
warns no nvram write 0x32 0x19
warns no time set 1999-01-01
warns no nvram write 0x40 1 --layout "$data/small.layout"
put some.bin 0x40 1122 && seal some.bin 0x40 0x7c 0x7d
warns no nvram write 0x7c 1
warns yes nvram write 0x7f 1
warns yes nvram write 0x3f 1
put some.bin 0x7d 0000 && seal some.bin 0x34 0x7f 0x3e
warns no nvram write 0x3d 1
warns no nvram write 0x41 1
warns yes nvram write 0x42 1
warns no nvram write 0x42 1 --checksum ami
put some.bin 0x2e 0000
warns no nvram write 0x30 1
finish
