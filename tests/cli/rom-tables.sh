# shellcheck shell=sh
# What src/rom/ reads from a ROM of each family, whole, resident and damaged.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"

dump() { runs 0 ${EMULATOR:+"$EMULATOR"} "$BUILD/tests/romdump" "$@"; }
# fact KEY: the values on the last dump's lines with this key.
fact() { printf '%s\n' "$out" | sed -n "s/^$1\t//p" | tr '\t' ' ' | paste -sd ';'; }
options() { printf '%s\n' "$out" | grep '^option'; }

# Colour has one page. ASUS has one set of defaults, and no flag for hex.
wanted_options() {
    case $1 in
    award*) cat "$tests/rom/tables/award.tsv" ;;
    asus) awk -F '\t' -v OFS='\t' '{ $9 = $8; sub(/,hex/, ""); print }' "$tests/rom/tables/award.tsv" ;;
    colour*) sed 's/^option\t1/option\t0/' "$tests/rom/tables/ami.tsv" ;;
    *) cat "$tests/rom/tables/ami.tsv" ;;
    esac
}

while IFS='|' read -r family name vendor sum types names title; do
    setup_rom "$family" "$family"
    for form in "$family" "--resident $family.f000" "$family.f000"; do
        # shellcheck disable=SC2086 # an option and a file
        dump --depth 0 $form
        same "$(fact family) $(fact sum)$(options)" "$name 10-2d@2e;$sum"
        # shellcheck disable=SC2086
        dump $form
        same "$(fact vendor) $(fact date) $(fact types)" "$vendor 03/14/97 40"
        same "$(fact user_type)/$(fact auto_type)" "$types"
        case $vendor in
        Award) same "$(fact id)" 03/14/97-TEST-2A59XT00C-00 ;;
        *) same "$(fact id)" 40-0100-001234-00101111-031497-TEST ;;
        esac
        if [ "$form" = "$family" ] || [ "$names" = resident ]; then
            same "$(fact names_are_packed)$(options)" "$(wanted_options "$family")"
            same "$(fact 'page\t1')" "$title"
        else
            same "$(fact names_are_packed)$(options)$(fact page)" 1
        fi
    done
done <<END
award4|Award 4.5x|Award|41-5b@5c|46/47|resident|STANDARD CMOS SETUP
award4-plain|Award 4.5x|Award|41-5b@5c|46/47|resident|STANDARD CMOS SETUP
award6|Award 6.00|Award|41-5b@5c|46/47|resident|Standard CMOS Features
award6-language|Award 6.00|Award|41-5b@5c|46/47|packed|Standard CMOS Features
asus|ASUS Award|Award|40-79@7a|46/47|packed|
colour|AMI colour|AMI|34-3d,40-5a@3e|47/|resident|
colour-early|AMI colour|AMI|34-3d,40-5a@3e|47/|resident|
winbios|AMI WinBIOS|AMI|37-3d,40-5a@3e|47/|packed|Chipset Setup
ami6|AMIBIOS 6|AMI|37-3d,40-5a@3e|47/|packed|Advanced Chipset Setup
ami7|AMIBIOS 7|AMI|37-3d,40-5a@3e|47/|packed|Advanced Chipset Setup
END

# patched FAMILY OFFSET HEX [OFFSET HEX...]: dumps a changed copy.
patched() {
    cp "$1" changed
    shift
    while [ $# -gt 0 ]; do
        put changed "$1" "$2"
        shift 2
    done
    dump changed
}

# A list of sums is taken whole or not at all: backwards, over its own place, past 7Fh, or twice.
patched award4-plain 0x3103 343839405e5f67797a00
same "$(fact sum)" '10-2d@2e;34-38@39;40-5e@5f;67-79@7a'
for list in 5b415c00 415b5b00 415b4000 417e7f00 41805c00 3438395b415c00 343839404142444546484a4b00 415b5c00102d2e415d5e00; do
    patched award4-plain 0x3103 $list
    same "$(fact family)/$(fact sum)" 'Award 4.5x/'
done
patched colour 0x82b3 bf00
same "$(fact sum)" '10-2d@2e;34-3d@3e'
for last in be00 0001 0000; do
    patched colour 0x82b3 $last
    same "$(fact family)/$(fact sum)" 'AMI colour/'
done

# Without the code for type 46, or without the name Auto, those types are not known.
patched award4-plain 0x3003 30
same "$(fact user_type)/$(fact auto_type)" /
patched award4-plain 0x3004 00
same "$(fact user_type)/$(fact auto_type)" 46/

# label HEX: what the first option's label becomes, as this string at 4000h.
label() {
    patched award4-plain 0x2102 0040 0x4000 "$1"
    out=$(options | head -n 1 | cut -f 3)
}
label 204104ffff0840004200 && same "$out" AB # an inserted string
label 410c00420500004300 && same "$out" 'A B C' # moves, whose operands can be 0
label 41203a200c054200 && same "$out" A # what follows the colon
label 411b5b324a7fab00 && same "$out" 'A[2J ½' # no control codes
label 4104ffff004000 && same "$out" AAAAA # one that inserts itself
label "$(printf %0600d 0 | tr 0 4)" && same "${#out}" 80

# POST may overwrite the main menu, so what looks like an option there is none.
patched award4-plain $((0x2000 + 8)) 14 $((0x2000 + 17)) 0505
same "$(options)" "$(wanted_options award4)"
for place in 5001 0519; do # nor is a record that is off the screen
    patched award4-plain $((0x2100 + 17)) $place
    same "$(options)" "$(wanted_options award4 | sed 1d)"
done

# A value keeps its colon, unlike a label.
patched colour "$(grep -abo 'Disabled' colour | cut -d : -f 1)" "$(printf 'A:, C:  ' | xxd -p)"
shows '0=A:, C:|1=Enabled'

# No options: the labels are not words; a page is no whole number of records; a mask passes 7Fh.
patched award4-plain 0x400 "$(printf %01200d 0 | tr 0 c)"
same "$(fact sum)$(options)" '10-2d@2e;41-5b@5c'
patched award4-plain 0x1f08 6521
same "$(fact family)$(options)" ''
patched award4-plain $((0x2100 + 25 + 8)) 7f
lacks "$out" 'Base Memory' && shows 'Drive A'

# A damaged module is not used, and what the plain bytes tell is kept. The changes are to the
# header's sum, the packed data, the length of the file, and stored text.
patched award4 1 00 && same "$out" "$(printf 'vendor\tAward')"
patched award4 20000 0000 && same "$out" "$(printf 'vendor\tAward')"
head -c 40000 award4 >short && dump short && same "$(fact family)" ''
stored=$(grep -abo 'Halt On' asus | cut -d : -f 1)
patched asus "$stored" 57 && same "$(fact sum)$(options)" '10-2d@2e;40-79@7a'

# A chain that loops, one that leaves the ROM, and a module that claims to be 2 MiB.
patched ami6 0x1004 040000e1 && same "$(fact names_are_packed) $(fact sum)" '1 10-2d@2e;37-3d,40-5a@3e'
patched ami6 0x1e012 04000010 && same "$out" "$(printf 'vendor\tAMI')"
patched ami6 0x1014 00002000 && same "$out" "$(printf 'vendor\tAMI')"

# Unpacking stops at 1 MiB in all: the system comes after modules of 500,000 bytes that are not it.
(
    # shellcheck source=tests/rom/parts.sh
    . "$tests/rom/parts.sh"
    # shellcheck source=tests/rom/award.sh
    . "$tests/rom/award.sh"
    filler 500000 >large
    award_module large 0x5000 0 >decoy
)
cat decoy award4 >one && dump one && same "$(fact family)" 'Award 4.5x'
cat decoy decoy award4 >two && dump two && same "$(fact family)" ''

# LH5 by itself: codes with one symbol, matches that overlap or reach far back, and real code.
head -c 60000 /dev/zero >zeros
{ noise 1 8000 && noise 1 8000 && noise 2 9000; } >far
head -c 65536 "$scratch/bin/rtctool" >code
for file in zeros far code; do
    jlha c0o5q $file.lzh $file
    ${EMULATOR:+"$EMULATOR"} "$BUILD/tests/unlzh" $file.lzh >back
    same "$(bytes $file.lzh 2 5)" 2d6c68352d && holds cmp $file back
done

# As memory grows, first the plain bytes are read, then the sums, then all. No part passes for all.
within_kib() { MALLOC_TOP_PAD_=0 prlimit --data=$(($1 * 1024)) "$BUILD/tests/romdump" "$2" 2>/dev/null; }
if (within_kib 4000 colour >/dev/null) 2>/dev/null; then
    for kib in $(seq 100 4 600); do
        out=$(within_kib "$kib" award6-language) 2>/dev/null || continue
        echo "$(fact vendor) $(fact lacks_memory) $(fact sum) $(options | wc -l)"
    done >stages
    same "$(uniq stages | paste -sd '|')" 'Award 1  0|Award 1 10-2d@2e;41-5b@5c 0|Award  10-2d@2e;41-5b@5c 16'
else
    skip 'this build does not start with a limit on its memory'
fi

for size in 0 1 10 11 64; do
    head -c $size colour >tiny
    dump tiny && same "$out" ''
done
finish
