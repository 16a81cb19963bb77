# shellcheck shell=sh
# Passwords: finding one, removing it, and never making one by accident.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"

for family in award4-plain asus colour winbios ami6; do setup_rom $family $family; done
on() { ok --image ram.bin --rom "$rom" "$@"; }
is() { on cmos password && same "$out" "$1"; }
# denied STATUS WORDS ARG...: leaves the image alone.
denied() {
    status=$1 words=$2
    shift 2
    cp ram.bin was.bin
    exits "$status" --image ram.bin "$@"
    says "$words"
    holds cmp ram.bin was.bin
}
seal_for_rom() {
    case $rom in award*) seal_award "$1" ;; colour) seal_ami "$1" 0x34 ;; *) seal_ami "$1" 0x37 ;; esac
}
# locked [ADDRESS HEX]...: ram.bin is open.bin with these bytes, and valid sums.
locked() {
    cp open.bin ram.bin
    while [ $# -gt 0 ]; do put ram.bin "$1" "$2" && shift 2; done
    seal_for_rom ram.bin
}

## Each family's places. Every bit around them is set, and has to stay so; so does Award's hash.
cp winbios.f000 late-winbios
put late-winbios 0xb000 04b98ae0fecc
while read -r rom count places; do
    at_image open.bin
    put open.bin 0x34 ffffffff000000000000 && put open.bin 0x4b ff000000000000ff
    case $rom in award*) put open.bin 0x11 fd && put open.bin 0x1c e7e7 && put open.bin 0x42 01 && put open.bin 0x4d e7e7fe ;; esac
    seal_for_rom open.bin
    locked && is 'no password is set'
    on cmos password --clear && holds cmp ram.bin open.bin
    # shellcheck disable=SC2086 # a list of words
    locked $places
    on cmos password --json && json '[.set, .found, .certain, .warnings]' "[true,$count,true,[]]"
    cp ram.bin was.bin
    for flags in '--dry-run' '--dry-run --json' ''; do
        holds cmp ram.bin was.bin
        # shellcheck disable=SC2086
        on cmos password --clear $flags
        lacks "$out$err" e7 && lacks "$out$err" 231
    done
    holds cmp ram.bin open.bin
    is 'no password is set'
    on undo && holds cmp ram.bin was.bin
done <<END
award4-plain 1 0x11 ff
award4-plain 1 0x4f ff
award4-plain 2 0x11 ff 0x4f ff
colour 1 0x38 e7e7e7e7e7e7
winbios 1 0x38 e7e7
winbios.f000 1 0x38 e7
late-winbios 1 0x3a 00e7
late-winbios 2 0x38 e7e7e7e7
ami6 1 0x4c e7e7e7e7e7e7
ami6 2 0x38 e7e7e7 0x4c e7
END

# With no undo record, other writes print the old bytes. This one must not.
chip ds12887 --from was.bin
rm -rf chip.undo && : >chip.undo
ok --rom ami6 cmos password --clear
says 'no undo record' && lacks "$err" e7
same "$(peek 38 4c)" '00 00'

# An AMIBIOS whose sum ends before 51h has no second password.
cp ami6.f000 short && put short 0xf6ee d000
rom=short && locked 0x4c e7 && seal_ami ram.bin 0x37 0x50 && is 'no password is set'

# An Award that offers a user's password, but has its code elsewhere, may have one more.
rom=award4-plain && locked 0x42 01 0x4d e7e7ff
cp $rom plain && put plain 0x3200 90 && rom=plain
is 'no password is set' && lacks "$err" warning
put plain 0x3300 "$(printf 'USER PASSWORD' | xxd -p)"
is 'no password is set' && says 'may keep a second password' && says 'cmos reset'
# So may one whose code names bits that are options. Those have to stay.
cp award4-plain plain && put plain 0x3200 bf4d00be4100b201c3
locked 0x41 0101 && seal_award ram.bin && cp ram.bin was.bin
on cmos password --clear && says 'may keep a second password' && holds cmp ram.bin was.bin

## RAM that real BIOSes wrote, before and after a password was set in their setup.
ami='--layout ami --checksum 0x34-0x3d,0x40-0x5c@0x3e'
cp "$data/field/ami-cs4031-password.bin" ram.bin
prints 'a password is set' --image ram.bin cmos password
says 'goes by the checksums'
prints 'no password is set' --image "$data/field/ami-cs4031.bin" cmos password
denied 4 'cmos reset' cmos password --clear
denied 4 'would discard its settings' cmos password --clear --layout ami
# shellcheck disable=SC2086 # a list of options
prints 'the password is removed' --image ram.bin $ami cmos password --clear
cp "$data/field/ami-cs4031.bin" wanted.bin
put wanted.bin 0x37 20 && seal_ami wanted.bin 0x34 0x5c # the setup also chose a new seed
same "$(bytes ram.bin 14 114)" "$(bytes wanted.bin 14 114)"

cp "$data/field/award-vli486sv2g-password.bin" ram.bin
denied 4 'not known for certain' cmos password
prints 'no password is set' --image "$data/field/award-vli486sv2g.bin" --layout award cmos password
prints 'the password is removed' --image ram.bin --layout award cmos password --clear
cp "$data/field/award-vli486sv2g.bin" wanted.bin
put wanted.bin 0x14 0d && put wanted.bin 0x1c ea52 && seal wanted.bin 0x10 0x2d 0x2e # POST changed 14h
same "$(bytes ram.bin 14 114)" "$(bytes wanted.bin 14 114)"

## Where the place is not certain: a PS/2, ASUS's own setup, and another board's ROM.
ps2_image ram.bin && denied 4 'cmos reset' cmos password --clear --layout ps2
rom=colour && locked 0x38 e7
denied 4 'cmos reset' cmos password --clear --rom asus
denied 4 'add --force' cmos password --clear --rom award4-plain
prints 'no password is set' --image ram.bin --rom award4-plain cmos password --force

## No accidents. A sum is not made valid over FF or junk, whatever else has been set.
for rom in award4-plain colour winbios.f000 ami6; do
    for fill in ff $(seq 1 6); do
        if [ "$fill" = ff ]; then head -c 128 /dev/zero | tr '\0' '\377'; else noise "$fill" 128; fi >ram.bin
        put ram.bin 0x11 ff
        on cmos set floppy_a=1.44M floppy_b=none base_memory_kib=640
        denied 2 'for a password' --rom $rom cmos checksum --fix rom
    done
    says 'cmos password --clear'
    on cmos password --clear && says 'checksum is invalid'
    on cmos checksum --fix rom
    on cmos password --force && same "$out" 'no password is set' # junk does not suit any ROM

    # Nor is a password written under a sum that is kept valid.
    case $rom in award*) range='0x11 1' ;; *) range='0x38 6' ;; esac
    # shellcheck disable=SC2086 # an address and a length
    {
        denied 2 'for a password' --rom $rom nvram fill 0xff $range --yes
        on nvram fill 0xff $range --yes --force && says 'rtctool undo'
    }
    on cmos password --force && same "$out" 'a password is set'
done

# A password that somebody chose stays usable: beside other writes, a repair and a restore.
rom=colour && locked 0x38 e7e7 && cp ram.bin saved.bin
on cmos set floppy_a=1.2M && lacks "$err" password
denied 2 'for a password' --rom $rom nvram write 0x39 1
on nvram write 0x50 0xff --no-checksum
on cmos checksum --fix rom && says 'unless you know it'
on cmos password --clear
on restore saved.bin --yes && is 'a password is set'

# With no ROM, the name of the sum tells the vendor; with none, a warning has to do.
head -c 128 /dev/zero | tr '\0' '\377' >ram.bin
denied 2 'for a password' cmos checksum --fix ami
denied 2 'for a password' cmos checksum --fix at --layout award
ok --image ram.bin cmos checksum --fix at
says "if this BIOS is Award's"
finish
