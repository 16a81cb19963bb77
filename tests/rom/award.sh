# shellcheck shell=sh disable=SC2154 # setup_rom sets $family
# Award's ROMs for setup_rom. The second sum is 41h-5Bh at 5Ch; ASUS's is always 40h-79h at 7Ah.
# The user's password has its hash at 4Dh, and is set if bit 0 of 4Fh is.
#   award4           packed, with the table of pages of 4.5x
#   award4-plain     the same 64 KiB, not packed
#   award6           packed; the system falls short of 128 KiB, and another module has the rest
#   award6-language  with the strings in a language module, so that they are not at F0000h
#   asus             with the strings in a module of ASUS's, which is stored

award_options() {
    page 'STANDARD CMOS SETUP' 'Standard CMOS Features'
    #      flags label                  byte mask lowest highest optimal fail-safe (in place)
    option 0000 'Drive A :' 10 00f0 0 4 0040 0000 None 360K 1.2M 720K 1.44M
    option 0004 'Base Memory' 15 ffff 0 65535 0280 0280 # fixed, and two bytes
    option 0000 '' 45 0030 0 2 0020 0000 NORMAL LBA LARGE # with no label
    option 0000 'Primary Master :' 19 00ff 0 49 002f 0000 # disk types, whose words are in code
    option 0000 'Secondary Master :' 67 007f 0 51 0000 0000
    option 0004 '' 32 00ff 19 20 0013 0013 # the century, in the line for the date
    option 0000 Scratch 90 0001 0 1 0000 0000 No Yes # not in the RAM
    page 'BIOS FEATURES SETUP' 'Advanced BIOS Features'
    option 0000 'Boot Up NumLock Status' 41 0001 0 1 0001 0001 Off On
    option 0000 'IDE HDD Block Mode' 41 0008 0 1 0008 0000 Disabled Enabled
    option 0000 'Halt On' 3e 0003 0 3 0000 0000 'All Errors' 'No Errors' 'Invalid!' 'All,But Keyboard' # outside every sum
    option 0008 'Virus Warning' 41 0008 0 1 0000 0000 Enabled Disabled # switched off
    option 8000 'Factory Test' 41 0080 0 1 0000 0000 Disabled Enabled # hidden
    page 'CHIPSET FEATURES SETUP' 'Advanced Chipset Features'
    option 0000 'Wait States' 42 0003 1 3 0002 0003 '1 WS' '2 WS' '3 WS' # from 1
    option 0000 'Wait States' 42 000c 0 1 0000 0004 '0 WS' '1 WS' # the same label
    option 0000 'Onboard Serial Port' 43 01c0 0 4 0100 0040 Disabled 3F8 2F8 3E8 Auto # in two bytes
    option 0000 'CPU Warning Temperature' 44 0002 0 1 0000 0000 50°C 60°C
    option 0000 'Alarm Day' 46 001f 1 31 0001 0001 # a number
    option 0400 'AGP Driving Value' 47 00ff 0 255 00da 00da # a number, in hex
}

# string HEX: adds to the strings, and sets $reference to what a record calls it by.
string() {
    reference=$((strings_at + ${#strings} / 2))
    strings=$strings$1
    [ "$family" = award6-language ] || return 0
    entries=$entries$(le16 $reference)
    reference=$((0x100 + ${#entries} / 4 - 1))
}

# record FLAGS LABEL BYTE MASK NAMES LOWEST HIGHEST PLACE FAIL-SAFE OPTIMAL
record() { echo "$(words "$1" "$2" 65535 0)$3$(shift 3 && words "$@" 0)"; }

option() {
    flags=$((0x$1)) byte=$3 mask=0x$4 lowest=$5 highest=$6 optimal=0x$7 fail_safe=0x$8
    string "$(texts "$2")"
    label=$reference
    shift 8
    string "$(texts "$@")"
    [ $# -gt 0 ] || [ "$family" = asus ] || flags=$((flags | 0x200))
    line=$((line + 1))
    case $family in award4*) place=$((line << 8 | 5)) ;; *) place=$((pages + 1 | line << 5)) ;; esac
    records=$records$(record $flags "$label" "$byte" "$mask" "$reference" "$lowest" "$highest" \
        $place "$fail_safe" "$optimal")
}

# 4.5x has a page's title in what draws its screen, and 6.00 in the main menu's record for it.
page() {
    end_page
    pages=$((pages + 1)) line=0
    case $family in
    award4*) string "0a02000303180105$(printf %02x 30 1)$(texts "$1")" && screen=$reference ;;
    *) string "$(texts "$2")" ;;
    esac
    menu=$menu$(record 0 "$reference" fd 1 0 0 0 $((8 | (pages - 1) << 5 | (pages + 1) << 11)) 0 0)
}

end_page() {
    end=$((0x2100 + ${#records} / 2))
    [ "$pages" = 0 ] || table=$table$(page_entry "$start" $end)
    start=$end
}

page_entry() { words "$1" "$2" && { [ "$family" = asus ] || le16 "$screen"; }; }

# award_module FILE SEGMENT OFFSET [-z]: the load address takes the place of the header's date.
award_module() {
    lha_entry "$1" ${4:+"$4"} >module
    put module 15 "$(words "$3" "$2")"
    put module 1 "$(od -An -v -tu1 -j 2 -N $((0x$(bytes module 0 1))) module |
        awk '{ for (i = 1; i <= NF; i++) s += $i } END { printf "%02x", s % 256 }')"
    cat module && filler 7
}

award_rom() {
    strings='' entries='' records='' menu='' table='' pages=0 screen=0 strings_at=$((0x400))
    award_options
    end_page
    put f000 0xe000 "$(hex 'Award Software Inc.')"
    put f000 0xec71 "$(texts 03/14/97-TEST-2A59XT00C-00)"
    put f000 0xf85d "$(le16 0x1f00)"
    put f000 0x1f00 "$(page_entry 0x2000 $((0x2000 + ${#menu} / 2)))${table}ffff"
    put f000 0x2000 "$menu"
    put f000 0x2100 "$records"
    put f000 0x3000 "807e192e$(texts Auto User None)" # cmp byte [bp+19h],46
    put f000 0x3200 bf4d00be4f00b201c3                # mov di,4Dh; mov si,4Fh; mov dl,1; ret
    if [ "$family" = asus ]; then put f000 0x3100 "$(hex ASUS)"; else put f000 0x3100 102d2e415b5c00; fi

    head -c $strings_at /dev/zero >text
    put text $strings_at "$strings"
    case $family in
    award6-language) put text 0x10 "$(words 2 0x16 0x18 0 $((${#entries} / 4)))$entries" ;;
    asus) ;;
    *) put f000 $strings_at "$strings" ;;
    esac
    [ "$family" != award4-plain ] || { cat f000 && return; }

    { noise 1 65536 && cat f000; } >system
    {
        case $family in
        award6)
            head -c 128000 system >most && tail -c +128001 system >rest
            award_module most 0x5000 0 && award_module rest 0x6000 0xf400
            ;;
        award6-language) award_module system 0x5000 0 && award_module text 0x4029 0 ;;
        asus) award_module system 0x5000 0 && award_module text 0x6000 0 -z ;;
        *) award_module system 0x5000 0 ;;
        esac
        filler 131072
    } | head -c $((131072 - 32))
    printf 'Award BootBlock BIOS*MRB*.......'
}
