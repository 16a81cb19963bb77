# shellcheck shell=sh
# Real ROMs, which are not ours to ship. RTCTOOL_ROMS names a copy of the repository 86Box/roms.
# If RTCTOOL_CORPUS is set too, its roms.tsv is a second reading to compare with.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

roms=${RTCTOOL_ROMS:-}
if [ -z "$roms" ]; then
    skip 'RTCTOOL_ROMS is not set'
    finish
fi

# Each line of `facts` is a file's name and a line of its dump.
(cd "$roms" && find . -type f ! -path './.git/*' | cut -c 3- | sort) >files
while read -r file; do
    runs 0 ${EMULATOR:+"$EMULATOR"} "$BUILD/tests/romdump" "$roms/$file"
    printf '%s\n' "$out" | file=$file awk '{ print ENVIRON["file"] "\t" $0 }' >>facts
done <files
having() { awk -F '\t' -v key="$1" '$2 == key { print $1 }' facts | uniq; }

having option >with_options
echo "Options from $(wc -l <with_options) of $(wc -l <files) files"
within "$(wc -l <with_options)" 320 "$(wc -l <files)"
same "$(grep -v ^machines/ with_options)" ''
for key in family sum id date; do
    same "$(having $key | comm -13 - with_options)" ''
done
runs 0 iconv -f UTF-8 -t UTF-8 -o /dev/null facts
same "$(tr -d '\t\n -~\200-\377' <facts)" ''

# This one keeps its labels elsewhere.
same "$(grep '^machines/ax6bc/ax6bc110.bin' facts | cut -f 2 | grep -E 'option|sum' | xargs)" 'sum sum'

# Records that were decoded from the ROMs' bytes without this program.
while IFS='|' read -r file wanted; do
    contains "$(grep -F "machines/$file" facts | cut -f 4- | tr '\t' ' ')" "$wanted"
done <<END
686nx/6nx.140|Boot Up NumLock Status 11 80 shown 0-1 1 1 0=Off|1=On
6via90ap/90ap10.bin|Virus Warning 3c 80 shown 0-1 1 1 0=Enabled|1=Disabled
acc386/|Typematic Rate Delay (msec) 13 60 shown 0-3 1 1 0=250|1=500|2=750|3=1000
hot433/433AUS33.ROM|Cache Speed Options 45 06 shown 0-3
ap53/|0=Auto|1=Disabled|2=3F8h|3=2F8h|4=3E8h|5=2E8h
END

# No option lies in a password's place. Each ROM's defaults make all its sums hold, with no password.
same "$(awk -F '\t' '
    function hex(text) { return index("0123456789abcdef", substr(text, 1, 1)) * 16 + index("0123456789abcdef", substr(text, 2, 1)) - 17 }
    $2 == "password" { for (i = 0; i < substr($3, 4); i++) secret[$1, hex($3) + i] = 1 }
    $2 == "option" && secret[$1, hex($5)] { print $1, $4 }' facts)" ''
for file in $(having default | tr ' ' '?'); do
    head -c 128 /dev/zero | tr '\0' '\377' >ram.bin
    # shellcheck disable=SC2086 # the ? stands for a space
    set -- --image ram.bin --rom "$roms"/$file
    ok "$@" cmos defaults --yes
    ok "$@" cmos checksum
    lacks "$(rtctool "$@" cmos password --force 2>&1)" 'a password is set'
done

# The bytes that this WinBIOS's own setup stored, but for those of the machine and the password's seed.
ok --image ram.bin --rom "$roms"/machines/win471/486-SiS_AC0360136.BIN cmos reset --yes
ok --image ram.bin --rom "$roms"/machines/win471/486-SiS_AC0360136.BIN cmos defaults --yes
for range in '0x11 1' '0x13 1' '0x23 11' '0x40 39'; do
    # shellcheck disable=SC2086 # an address and a length
    same "$(bytes ram.bin $range)" "$(bytes "$data/field/winbios-win471.bin" $range)"
done

if [ -z "${RTCTOOL_CORPUS:-}" ]; then
    skip 'RTCTOOL_CORPUS is not set, so there is no second reading'
    finish
fi
# It counts the options that can be set and whose labels have two letters. In one ROM it misses
# Drive C and Drive D, whose strings go on to draw the headings of the disks' columns.
awk -F '\t' -v OFS='\t' '
    FILENAME == "facts" {
        if ($2 == "sum") sums[$1] = sums[$1] (sums[$1] ? " " : "") $3
        if ($2 == "types") types[$1] = 1
        if ($2 == "option" && $4 ~ /[A-Za-z].*[A-Za-z]/ && $7 ~ /^shown/ && $7 !~ /fixed/) shown[$1]++
        next
    }
    FNR > 1 && (sums[$1] != $5 || ($6 && !types[$1]) || shown[$1] + 0 != $4 + 2 * ($1 ~ /prox1332/)) {
        print $0, sums[$1], shown[$1]
    }' facts "$RTCTOOL_CORPUS/roms.tsv" >differences
same "$(cat differences)" ''
finish
