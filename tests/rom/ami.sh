# shellcheck shell=sh disable=SC2154 # setup_rom sets $family
# AMI's ROMs for setup_rom. The second sum is 37h-3Dh and 40h-5Ah at 3Eh; colour's starts at 34h.
#   colour        not packed, with its data at 8000h
#   colour-early  the same with its data at 0
#   winbios       packed; the names are in a module that is not at F0000h
#   ami6          the same, with a chain of modules
#   ami7          the same, with the strings in a language module, which is stored

ami_options() {
    #          label                 byte (+80h: shown) mask, and the numbers of its values' names
    ami_option 'Boot Up NumLock Status' c1 01 03 04
    ami_option 'IDE HDD Block Mode' c1 08 01 02
    ami_option 'Typematic Rate' 93 60 05 06 00 07 # value 2 cannot be chosen
    ami_option 'Factory Test' 41 80 01 02 # hidden
    next_page
    ami_option 'Wait States' c2 82 08 09 0a 0b # a mask with a gap
    ami_option 'Wait States' c2 04 08 09 # the same label
    ami_option 'CPU Warning Temperature' c4 02 0c 0d
    ami_option 'Boot Order' c6 07 # a number, with no defaults
    ami_option '' c5 10 01 02 # with no label
}
ami_names() { texts Reserved Disabled Enabled Off On 15 20 30 '0 WS' '1 WS' '2 WS' '3 WS' 50°C 60°C; }

# Byte, mask, optimal and fail-safe, each followed by $1. The last two are for the BIOS's own use.
ami_defaults() { for entry in 41890901 13606000 42868086 44020000 45101010 5bff5555 c1ffffff; do printf %s "$entry$1"; done; }

next_page() { page_end=$((${#records} / 2)); }

# Every other record has help, and in the later families, code and a parent with two lists too.
ami_option() {
    label=$1 place=$2$3 count=$((count + 1))
    shift 3
    list=$(printf %s "$@")
    case $family$((count % 2)) in
    colour*0) records=$records$(texts "$(printf %-27s "$label")")${place}00$(printf %02x $#)$list ;;
    colour*1) records=$records$(texts "$(printf %-27s "$label")")${place}80$(printf %02x $#)$list$(texts Some help '') ;;
    *0) records=$records$(printf %02x $((count - 1)))${place}00${list:-ff} ;;
    *1) records=$records$(printf %02x $((count - 1)))${place}e1073412785600008102ff${list:-ff} ;;
    esac
    labels=$labels$(texts "$label")
}

# ami_runtime ID_AT FIRST: the ID string, and the loop that sums from FIRST.
ami_runtime() {
    records='' labels='' count=0
    ami_options
    put f000 "$1" "$(texts 40-0100-001234-00101111-031497-TEST)"
    put f000 0xa000 "b9$(le16 $((0x$2 + 128)))8ac1e8000003d04181f9be00"
    put f000 0xa100 "$(hex 'American Megatrends')"
}

colour_rom() {
    base=0
    [ "$family" = colour-early ] || base=$((0x8000))
    ami_runtime $((base + 0x78)) 34
    [ $base = 0 ] || put f000 $base "$(hex '(AAMMIIBBIIOOSS)')"
    [ $base != 0 ] || put f000 0xa000 2e8b0eb30281e9bf009090909090909090
    put f000 $((base + 0x2b3)) da00
    put f000 $((base + 0x290)) "$(words 0x1000 $((0x1000 + count)) 0x1800 0x1808 0x181c 0 0 0)"
    put f000 $((0x1000 + count + 2)) "$(ami_names)"
    put f000 0x1800 "$(ami_defaults '')"
    put f000 0x2000 "$records"
    put f000 0x3000 bb00200ac074202e8a671e2e025f1f
    cat f000
}

# winbios_module FILE
winbios_module() {
    lh5 "$1" >stream
    { le32 $(($(size stream) + 8)) && le32 "$(size "$1")"; } | xxd -r -p
    cat stream && filler 5
}

# chain_module FILE ID LOAD_OFFSET OFFSET NEXT_OFFSET|- [-z]: into a ROM of 128 KiB, at E0000h.
chain_module() {
    link=ffffffff
    [ "$5" = - ] || link=$(words 4 $((0xe000 + ($5 - 4) / 16)))
    if [ $# = 6 ]; then
        put rom "$4" "$link$(le16 "$(size "$1")")${2}80$(words "$3" 0)$(xxd -p "$1")"
    else
        lh5 "$1" >stream
        put rom "$4" "${link}0000${2}00$(words "$3" 0xf000)$(le32 "$(size stream)")$(le32 "$(size "$1")")$(xxd -p stream)"
    fi
}

modular_ami_rom() {
    if [ "$family" = winbios ]; then ami_runtime 0x8078 37; else ami_runtime 0xf478 37; fi
    end=$((0x100 + ${#records} / 2))
    pages=$(words 0x100 $((0x100 + page_end)) $((0x100 + page_end)) $end $end $end $end $end $end $end)
    defaults=$(words 0x9000 0x900c 0x900c 0x902a 0 0 0 0)
    put f000 0x9000 "$(ami_defaults 0000)"
    head -c 2048 /dev/zero >setup
    put setup 0x100 "$records"
    cp setup language
    if [ "$family" = ami7 ]; then strings=language; else strings=setup; fi
    put $strings 0x400 "$labels"
    put $strings 0x600 "$(ami_names)"

    if [ "$family" = winbios ]; then
        put f000 0x8240 f803f802e803e802bc0378037802
        put f000 0x8290 "$defaults$pages"
        put f000 0x82ca da00
        put setup 0 "$(hex AMIBIOSS)"
        put setup 0x9e "$(words 0x400 0x600)"
        tail -c +$((0x7800 + 1)) f000 >runtime
        { printf AMIBIOSC03/14/97 && winbios_module setup && winbios_module runtime && filler 131072; } | head -c 131072
        return
    fi
    put f000 0xf400 "$(hex "AMIBIOS 0${family#ami}2700")"
    put f000 0xf690 "$(hex "\$SUP")00000000${defaults}00000000$pages$(words $end $end)"
    put f000 0xf6ee da00
    if [ "$family" = ami7 ]; then put language 2 "$(words 0x400 0x600)"; else put setup 0x10 "$(words 0x400 0x600)"; fi
    tail -c +$((0x8000 + 1)) f000 >runtime
    filler 131072 >rom
    put rom 0x1e000 "$(hex "AMIBIOSC0${family#ami}27")000000000000$(words 4 0xe100)"
    chain_module runtime 02 0x8000 0x1004 0x8004
    chain_module setup 01 0 0x8004 0x4004
    chain_module language 50 0 0x4004 - -z
    cat rom
}
