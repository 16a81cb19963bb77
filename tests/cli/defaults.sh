# shellcheck shell=sh
# cmos defaults, on images. The expected bytes come from the tables in tests/rom/.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"

for family in $rom_families; do setup_rom "$family" "$family"; done
filled() { head -c 128 /dev/zero | tr '\0' "$1" >ram.bin; }
load() { ok --image ram.bin ${rom:+--rom "$rom"} cmos defaults --yes "$@"; }
origins() { json '.settings | map(.origin) | join(" ")' "$1"; }
# wants [ADDRESS HEX]...: puts them in wanted.bin.
wants() { while [ $# -gt 0 ]; do put wanted.bin "$1" "$2" && shift 2; done; }
zeros() { wants "$1" "$(printf "%0$((2 * ($2 - $1 + 1)))d" 0)"; }
is_as_wanted() { same "$(bytes ram.bin 0 128)" "$(bytes wanted.bin 0 128)"; }

## From FF, zeros and junk, every family gets the same bytes under its sums. That includes those
## whose names stay packed on a running machine.
for rom in $rom_families winbios.f000 ami7.f000 award6-language.f000 asus.f000; do
    for fill in '\377' '\0' junk; do
        sampled 4 || continue
        if [ $fill = junk ]; then noise 3 128 >ram.bin && put ram.bin 0x10 ff && put ram.bin 0x30 ffff; else filled $fill; fi
        flag=
        [ $fill != '\0' ] || flag=--fail-safe
        cp ram.bin wanted.bin && cp ram.bin was.bin
        zeros 0x0e 0x2d && wants 0x14 0c8002 0x32 20
        case $rom in
        a[sw]*)
            wants 0x19 2f 0x3e 00 0x67 00
            case $rom in asus*) zeros 0x40 0x79 ;; *) zeros 0x41 0x5b ;; esac
            case $rom$flag in
            award*--fail-safe) wants 0x19 00 0x41 010740000001da ;;
            *) wants 0x41 090200012001da ;;
            esac
            case $rom in asus*) seal wanted.bin 0x10 0x2d 0x2e && seal wanted.bin 0x40 0x79 0x7a ;; *) seal_award wanted.bin ;; esac
            ;;
        *)
            case $rom in colour*) first=0x34 ;; *) first=0x37 ;; esac
            zeros $first 0x5a
            if [ -n "$flag" ]; then wants 0x41 0186000010; else wants 0x13 60 0x41 0980000010; fi
            seal_ami wanted.bin $first
            ;;
        esac
        load --json $flag
        is_as_wanted
        json '[.password == "none", .defaults != null]' "[$(case $rom in asus*) echo false ;; *) echo true ;; esac),true]"
        json '[.settings[:8][].origin] | unique' '["unknown"]'
        says 'could not know floppy_a, floppy_b, disk_c'
        load $flag && shows 'nothing to change'
        ok --image ram.bin undo && holds cmp ram.bin was.bin
    done
done

## Valid settings: the options and the password go, and all else stays.
rom=award4
at_image ram.bin
put ram.bin 0x0e c009 && put ram.bin 0x11 ff && put ram.bin 0x19 2e && put ram.bin 0x26 f2030cfffff10337
put ram.bin 0x41 f6f5ff00d9 && put ram.bin 0x4d e7e7ff && put ram.bin 0x67 2f
seal_award ram.bin && cp ram.bin wanted.bin
wants 0x0e 0000 0x11 fd 0x41 7ff23f01d901da 0x4f fe && seal_award wanted.bin
load --json
is_as_wanted
origins 'kept kept kept kept kept kept kept found kept'
json '.settings[2] | [.value, .detail]' '["46","1010/12/55"]'

## A wrong sum over settings that make sense: the drives stay, with their geometry and mode.
put ram.bin 0x2f 00 && put ram.bin 0x1b 77 && put ram.bin 0x5d 00
load --json
origins 'kept kept kept unknown unknown unknown unknown found kept'
same "$(bytes ram.bin 0x10 3) $(bytes ram.bin 0x19 3) $(bytes ram.bin 0x26 8)" '4200f0 2e0000 f2030cfffff10337'
rom=colour
for geometry in f2030cffff08f10337:kept f20300ffff08f10337:unknown; do
    at_image ram.bin && put ram.bin 0x1b "${geometry%:*}"
    load --json && json '.settings[2].origin' "${geometry#*:}"
    if [ "${geometry#*:}" = kept ]; then same "$(bytes ram.bin 0x1b 9)" "${geometry%:*}"; else same "$(bytes ram.bin 0x12 1)" 00; fi
done

# Zeros that AMI's POST has given a sum are no settings.
filled '\0' && put ram.bin 0x14 02 && put ram.bin 0x2f 02
load --json && origins 'unknown unknown unknown unknown unknown unknown unknown unknown unknown'

## With no ROM: the AT's own bytes, and nothing past them.
rom=
filled '\377' && put ram.bin 0x30 001c && put ram.bin 0x00 0000000000000601018026020080
cp ram.bin wanted.bin && zeros 0x0e 0x2d && wants 0x14 0c8002001c 0x32 19 && seal wanted.bin 0x10 0x2d 0x2e
load
is_as_wanted
says "a vendor's BIOS may want more" && shows 'password: unknown'
filled '\377' && head -c 64 ram.bin >small.bin
ok --image small.bin --rom colour cmos defaults --yes
same "$(wc -c <small.bin) $(bytes small.bin 0x38 6)" '64 000000000000'
says 'rom-3e checksum'

## It asks, spares the clock, and refuses what is not an AT.
chip ds12c887 --factory
ok time set 2031-07-04T15:30Z
refuses 2 'not confirmed' cmos defaults && shows 'floppy_a'
refuses 0 'dry run' cmos defaults --dry-run
ok cmos defaults --yes --rom colour
ok time get && shows 2031-07-04T15:30
ok check
ps2_image ps2.bin && chip ds12887 --from ps2.bin
refuses 4 'Reference Diskette' cmos defaults --yes
refuses 4 cmos.default cmos defaults --yes --layout "$data/small.layout"
chip ds12887 --from "$data/field/ami-cs4031.bin"
refuses 2 "another board's defaults" cmos defaults --yes --rom award4

## cmos reset says what this vendor's BIOS does next, before it asks.
bios phoenix 'Phoenix Technologies' 01/15/88
while IFS='|' read -r options words; do
    # shellcheck disable=SC2086 # a list of options
    refuses 2 "$words" cmos reset $options
done <<END
--rom award4|load its defaults, and wait for F1
--rom winbios|will not load its defaults by itself
--rom phoenix|will not load its defaults by itself
|will not load its defaults by itself
--layout at|Some then load their defaults
--layout ps2|161 and 163
END
finish
