# shellcheck shell=sh disable=SC2317 # the judges are called by name
# Every writing command, with a failure or a SIGKILL at each of its file system calls, from strace.
# Without SOAK it tries a sample of the points, but in the first jobs every call that changes a name.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
export ASAN_OPTIONS=detect_leaks=0
stride=$([ -n "${SOAK:-}" ] && echo 1 || echo 47)
points=0 counted=0

# The state that every job starts from: an image and a fake with full journals, and files that can be replaced.
mkdir start && cd start || exit 1
at_image at.bin
cp at.bin image
chip ds1689 --from at.bin --time 2031-07-04T15:30:00Z
for value in $(seq 20); do
    ok --image image nvram write 0x40 "$value"
    ok --fake chip nvram write 0x40 "$value"
done
ok --image at.bin backup other.bak
cp image earlier && put earlier 0 55 && ok --image earlier backup same.bak
ln -s other.bak link.bak
printf -- '-1.0 1940000000 0.0\n0\nUTC\n' >adjtime
chmod 640 image chip adjtime
cd ..

reset() { cd "$scratch/work" && rm -rf now && cp -a start now && cd now || exit 1; }
# shellcheck disable=SC2086 # the target is two words
on_target() { rtctool $target "$@" 2>/dev/null; }
ram() { on_target nvram read 0x0e 114; }
is_as_at_start() { diff -r "../start/$1" "$1" >/dev/null 2>&1; }
has() { case $1 in *"$2"*) ;; *) false ;; esac }

# A crash keeps only what fsync has confirmed. So a file's bytes are synced before it gets its name,
# and each new name is synced before anything else is renamed or removed, and before the exit.
check_order() {
    same "$(awk '
        / = -1 / || /^unlink.*"\.rtctool-/ { next }
        /^write\(.*\.rtctool-/ { bytes = 1 }
        /^fsync\(.*\.rtctool-/ { bytes = 0; next }
        /^fsync/ { named = removed = 0 }
        /^(rename|link|unlink)/ && (bytes || named) { print "too early: " $0 }
        /^(rename|link|mkdir)/ { named = 1 }
        /^unlink/ { removed = 1 }
        END { if (named || removed) print "not synced at the end" }' "$scratch/calls")" ''
}

# judge_write: the RAM is old or new, and undo leads back through the old RAM to that before it.
judge_write() {
    is_as_at_start "$file" # first, since reading a fake advances its time
    changed=$? now=$(ram)
    if [ "$changed" = 0 ]; then
        holds test "$status" != 0
        # After a clean failure, the records are as they were.
        [ "$status" = 137 ] || [ "$lasting" = + ] || has "$err" 'undo record' || holds is_as_at_start "$file.undo"
    else
        [ "$((status != 0)) $now" = "1 $old" ] || same "$now" "$new"
        lacks "$err" "cannot write $file"
    fi
    same "$(stat -c %a "$file" adjtime | uniq) $(wc -l <adjtime)" '640 3'
    ! has "$err" 'no undo record was saved' || return 0
    # A lasting failure of write() silences that warning too.
    [ "$call$lasting" != write+ ] || [ "$status" != 0 ] || return 0
    seen_old=$([ "$job" = undo ] || [ "$now" = "$old" ] && echo yes)
    for _ in 1 2 3; do
        [ "$now" != "$older" ] || break
        on_target undo >/dev/null
        now=$(ram)
        [ "$now" != "$old" ] || seen_old=yes
    done
    same "$seen_old $now" "yes $older"
}

# judge_replace: the file is whole, and what it held is there or in FILE.1, with its records.
judge_replace() {
    if is_as_at_start "$file" || [ ! -e "$file" ]; then
        holds test "$status" != 0
        [ "$status" = 137 ] || [ "$lasting" = + ] || holds test ! -e "$file.1"
        [ ! -e "../start/$file" ] || [ "$lasting" = + ] || holds test -e "$file"
    else
        same "$(grep -avE '^(made|saved|crc32)' "$file" | cksum)" "$made"
        lacks "$err" "it is unchanged"
    fi
    [ ! -e "../start/$file" ] || [ "$file" = same.bak ] || is_as_at_start "$file" || holds cmp -s "../start/$file" "$file.1"
    [ ! -d "../start/$file.undo" ] || is_as_at_start "$file.undo" || holds diff -r "../start/$file.undo" "$file.1.undo"
    holds test -L link.bak
}

# try CALL NUMBER ACTION LASTING
try() {
    call=$1 lasting=$4
    reset
    ran="$target $job, with $3 at $1 number $2$4"
    # shellcheck disable=SC2086 # words
    { strace -o "$scratch/faulty" -e "trace=$1" -e "inject=$1:$3:when=$2${4%.}" rtctool $target $job >"$scratch/out" 2>"$scratch/err"; } 2>/dev/null
    status=$?
    out=$(cat "$scratch/out") err=$(cat "$scratch/err")
    points=$((points + 1))
    case $3:$status in signal=KILL:137 | error=*:[0-6]) pass ;; *) fail "exit $status" ;; esac
    case $call:$status in
    *:137 | unlinkat:*) ;;
    fsync:0) says warning ;;
    *) same "$(find . -name '.rtctool-*')" '' ;;
    esac
    $judge
}

# sweep JUDGE FILE TARGET JOB [thorough]
sweep() {
    judge=$1 file=$2 target=$3 job=$4 thorough=${5:-}
    reset
    old=$(ram)
    on_target undo >/dev/null
    older=$(ram)
    reset
    # shellcheck disable=SC2086 # words
    runs 0 strace -y -o "$scratch/calls" -e trace=%file,%desc,rt_sigaction rtctool $target $job
    check_order
    made=$(grep -avE '^(made|saved|crc32)' "$file" | cksum) new=$(ram)
    # The calls before the first sigaction are the dynamic loader's.
    awk -F '(' '{ count[$1]++ } /^rt_sigaction/ { started = 1 }
        started && /^[a-z]/ && !/^(rt_sigaction|mmap)/ { print $1, count[$1] }' "$scratch/calls" >"$scratch/points"
    while read -r name number <&3; do
        for fault in 'error=EIO .' 'error=ENOSPC +' 'signal=KILL .'; do
            counted=$((counted + 1))
            case $thorough:$name in
            thorough:fsync | thorough:rename* | thorough:link* | thorough:unlink*) ;;
            *) [ $((counted % stride)) = 0 ] || continue ;;
            esac
            try "$name" "$number" "${fault% *}" "${fault#* }"
        done
    done 3<"$scratch/points"
}

for job_words in undo 'nvram write 0x10 0x24'; do
    sweep judge_write image '--image image' "$job_words" thorough
    sweep judge_write chip '--fake chip' "$job_words" thorough
done
sweep judge_replace other.bak '--image image' 'backup link.bak --force' thorough
sweep judge_replace chip '--fake chip' 'fake create --force --manual --chip ds12887 --time 2031-07-04T15:30:00Z' thorough
sweep judge_replace new.bak '--image image' 'backup new.bak'
sweep judge_replace same.bak '--image image' 'backup same.bak --force'
sweep judge_replace other.bak '--image image' 'export other.bak --format basic --force'
for job_words in 'nvram fill 0x5a 0x3a 6 -y' 'cmos set floppy_a=1.2M' 'cmos checksum --fix ps2 --force' \
    'restore other.bak -y --force' 'reg write 0x21 0x77 -y' 'nvram add 0x20 257 --format u16le'; do
    sweep judge_write image '--image image' "$job_words"
done
for job_words in 'restore at.bin -y' 'nvram test 0x20 3 -y' 'time set 2069-12-31T12:00:00Z' 'init --time 2040-01-01T00:00Z -y' \
    'time systohc --adjfile adjtime' 'time adjust --adjfile adjtime' 'config set rate=2' 'alarm set +1h' 'probe -y' \
    'power wake +7d' 'power clear' 'counters set vcc-seconds=70000' 'fake event aux-dead'; do
    sweep judge_write chip '--fake chip' "$job_words"
done
echo "$points of $counted points tried"
within $points 200 99999
finish
