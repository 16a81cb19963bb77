# shellcheck shell=sh
# The real binary's fake lives through every day of 1970-2099, beside date(1).
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

chip ds1687 --time 1970-01-01T00:00:00Z
poke 0a 36
for first in $(seq 0 2500 47481); do
    last=$((first + 2499 < 47481 ? first + 2499 : 47481))
    seq "$first" $last | awk '{ print "R 48\nR 09\nR 08\nR 07\nR 06"; for (i = 0; i < 24; i++) print "S 3600000000" }' >script
    rtctool reg script -y script | cut -c 6- | paste -d '' - - - - - >seen
    seq "$first" $last | awk '{ printf "@%.0f\n", $1 * 86400 }' | date -f - '+%Y%m%d %w' | awk '{ print $1 "0" $2 + 1 }' >wanted
    holds cmp seen wanted
done
prints 2100-01-01T00:00 time get --format +%FT%R
finish
