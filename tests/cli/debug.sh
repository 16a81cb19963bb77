# shellcheck shell=sh
# reg script on the lines of DOS DEBUG.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

chip ds17285 --upper-bank present
ok reg script "$data/field/debug-clear.txt" -y
same "$(peek 2f)" 55
printf '%s\r\n' '```' 'C:\>debug' '-O 70,A0' '-o71 7' '-i 71' 07 '-o 72 10' '-o 73 9' '-i 73' 09 -q 'C:\>' >session
prints "$(printf 'R 20 07\nR 90 09')" reg script session -y
for case in 'o 71 55:no register is selected' 'o 60 1:from 70 to 73' 'i 70:from 70 to 73' '-w 20 1:only o, i and q' \
    'o 70 20;o 71 1;g=c800:line 3' 'q;o 70 20:after' 'o 70 100:bad value'; do
    echo "${case%:*}" | tr ';' '\n' >session
    refuses 2 "${case##*:}" reg script session -y
done
finish
