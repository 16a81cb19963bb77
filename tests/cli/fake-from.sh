# shellcheck shell=sh
# A fake that is made from an image shows the time that --image reads in it.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

# Registers 00h-0Bh, and the time that they hold.
while read -r registers wanted _; do
    at_image at.bin
    put at.bin 0 "$registers"
    prints "$wanted" --image at.bin time get --format +%FT%T
    for name in mc146818 ds12887 ds1687 ds17885; do
        chip $name --from at.bin
        prints "$wanted" time get --format +%FT%T
        same "$(rtctool nvram read 0x0e 50 --format raw | xxd -p -c 50)" "$(bytes at.bin 0x0e 50)"
    done
done <<END
110049001700010312120600 2012-12-03T17:49:11 a 24-hour value under the 12-hour flag
110049000000010312122600 2012-12-03T00:49:11 the same at midnight
0b003100110001030c0c2604 2012-12-03T17:49:11 the same in binary
110049008500010312122600 2012-12-03T17:49:11 a true 12-hour value
110049001700010312942602 1994-12-03T17:49:11 the last century
0b003100110001030c0c2606 2012-12-03T17:49:11 a century register has to be binary too
END

# The hours go on in the right mode.
put at.bin 0 595959002300010312122600
chip ds12887 --from at.bin
says '24-hour mode'
ok fake advance 13h 1s
prints 2012-12-04T13:00:00 time get --format +%FT%T

# A century in RAM reaches bank 1, and so does a DS12C887's.
put at.bin 0 110049001700010312752602
chip ds1687 --from at.bin --century 0x32
prints 2075 time get --format +%Y
chip ds12c887 --time 2075-01-01T00:00Z
ok backup saved
chip ds1687 --from saved
prints 2075 time get --format +%Y

# Where --image finds no clock, the fake gets one. An invalid time stays, to rehearse mending it.
put at.bin 0 0000000000000000000000000080
exits 5 --image at.bin time get
says absent
chip ds12887 --from at.bin
ok time get
put at.bin 0 110049001700010313122602
chip ds12887 --from at.bin
refuses 5 'month 13' time get
finish
