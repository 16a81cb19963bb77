# shellcheck shell=sh
# qemu: -smp 2
# The kernel as a second master: its driver moves the index port on the other processor.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh
rtctool() { rtctool-static "$@"; }
reads=200 writes=50
[ ! -f /soak ] || reads=2000 writes=500

noise=$(awk 'BEGIN { for (i = 0; i < 72; i++) printf "%d ", 1 + (i * 97) % 255 }')
# shellcheck disable=SC2086 # a list of bytes
ok nvram write 0x38 $noise
ok alarm set 03:04:05
ok alarm off
ok time hctosys
ram() { sed 1d "$1"; }
rtctool dump --format hex >quiet
controls="$(peek 01) $(peek 03) $(peek 05) $(peek 0a | tr a 2) $(peek 0b) $(peek 32)"
ram_by_nvramtool >ram-before
nvramtool -x 2>/dev/null | sed -n 2,8p >peer-quiet

taskset 1 stopwatch hammer &
hammer=$!
taskset -p 2 $$ >/dev/null

# The peer shows that the race is on.
for _ in $(seq $((reads / 10))); do nvramtool -x 2>/dev/null; done >peer-dumps
peer_wrong=$(grep '^00[1-7]0' peer-dumps | grep -cvFxf peer-quiet)

# Each answer goes to a file as it comes, and all are judged afterwards.
for _ in $(seq $reads); do
    rtctool dump --format hex || echo failed
done >dumps 2>/dev/null
for _ in $(seq $reads); do
    rtctool time hctosys --quick --dry-run || echo failed
done >steps 2>/dev/null

ram quiet >quiet-ram
refused=$(cat dumps steps | grep -c '^failed')
wrong_rows=$(grep '^[1-7]0:' dumps | grep -cvFxf quiet-ram)
wrong_clocks=$(grep '^00:' dumps | grep -cvE '^00: [0-5][0-9] 05 3[0-9] 04 15 03 06 04 07 31 [2a]6 02 -- 80 00 00')
# A stall between reading the RTC and the system clock makes a step negative, by a little.
wrong_times=$(awk '/step/ && ($(NF - 1) > 0.6 || $(NF - 1) < -1.5)' steps | wc -l)
echo "nvramtool: $peer_wrong wrong rows in $((reads / 10)) dumps"
echo "rtctool: $wrong_rows wrong rows, $wrong_clocks wrong clocks, $wrong_times wrong times, $refused refusals in $reads dumps and $reads reads"
[ "$peer_wrong" -gt 0 ] || skip 'the race never showed, so this proves little: are there two processors?'
same "$wrong_rows $wrong_clocks $wrong_times" '0 0 0'
within "$(grep -c '^00:' dumps)" $((reads * 99 / 100)) $reads
within "$(grep -c step steps)" $((reads * 99 / 100)) $reads

# By default the kernel writes the RAM for us. On the bare ports, strays have to be mended.
for way in '' --backend=ioperm; do
    for i in $(seq $writes); do
        value=$((i % 2 ? 90 : 165))
        rtctool nvram write 0x40 $value $value $way >/dev/null || echo "rtctool: failed"
    done >said 2>&1
    astray=$(grep -c astray said)
    echo "rtctool ${way:-by default}: $astray of $writes writes went astray and said so; $(grep -c 'rtctool: failed' said) failed"
    same "$(grep error said)" ''
    kill -STOP $hammer && sleep 0.2
    same "$(ram_by_nvramtool | xargs)" "$(sed '51,52s/.*/a5/' ram-before | xargs)"
    same "$(peek 01) $(peek 03) $(peek 05) $(peek 0a | tr a 2) $(peek 0b) $(peek 32)" "$controls"
    within "$(stopwatch offset)" $((-astray * 1000000 - 200000)) $((astray * 1000000 + 200000))
    [ -n "$way" ] || same "$astray" 0
    kill -CONT $hammer
done

for _ in $(seq $((writes / 10))); do
    ok time set 2031-07-04T15:30:00Z
    ok time get --format unix
    within "$out" 1940945400 1940945410
done
kill $hammer
wait
same "$(peek 01) $(peek 03) $(peek 05) $(peek 0a | tr a 2) $(peek 0b) $(peek 32)" "$controls"

# The worst moments, held by SET: the kernel reads one value several times in a row. 26h is also
# what register A holds, and 15h, taken for register A, would mean bank 1.
for moment in 26 15; do
    poke 0b 82 && poke 00 $moment && poke 02 $moment
    rtctool dump --format hex >quiet
    taskset 1 stopwatch hammer &
    for _ in $(seq $((reads / 2))); do rtctool dump --format hex || echo failed; done >dumps 2>/dev/null
    kill $!
    wait
    same "$(grep -vFxf quiet dumps)" ''
done
finish
