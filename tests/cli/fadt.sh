# shellcheck shell=sh
# --fadt on a binary table, and on acpidump's text, alone or among other tables.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
cp "$data"/field/fadt-* .
noise 3 128 >other.bin
xxd other.bin >other.txt

chip ds12887
{ echo 'DSDT @ 0x0' && xxd -g 1 other.bin && echo && cat fadt-acpidump.txt && echo && xxd -g 1 other.bin; } >tables.txt
saved_as utf16 fadt-acpidump.txt >wide.txt
for table in fadt-right.bin fadt-acpidump.txt tables.txt wide.txt; do
    poke 30 00 31 00 32 19
    ok time set 2031-07-04T15:30:00Z --fadt $table
    same "$(peek 30 31 32)" '00 00 20'
done
sed 5d fadt-acpidump.txt >bad && refuses 2 'line 5' status --fadt bad
sed '$d' fadt-acpidump.txt >bad && refuses 2 'length as 116' status --fadt bad
head -c 112 fadt-right.bin >bad && refuses 2 'length as 116' status --fadt bad
refuses 2 'no FADT' status --fadt other.txt

# A table that was made by hand may give no length.
head -c 116 /dev/zero >handmade && put handmade 0 46414350 && put handmade 108 32
ok --fadt handmade status
shows 'kept at 32'
finish
