# shellcheck shell=sh
# Starts and stops MAME, and reaches its RTC without going through rtctool.
# shellcheck disable=SC2154 # the variables are host.sh's and run.sh's

# shellcheck source=tests/mame.sh
. "$tests/mame.sh"

# MAME's file holds bank 0, then 40h-7Fh of bank 1, then the extended RAM.
export BANK1=0x80 EXT=0xc0

give_up() {
    echo "FAIL: $1" >&2
    tail -n 20 mame.log >&2
    exit 1
}

# Waits until MAME has served every request so far.
mame_sync() {
    echo P >&8 && read -r answer <&9 && [ "$answer" = ok ] && return
    give_up 'MAME does not answer'
}

# mame_start [FILE]: boots $machine with a blank chip, or with one that holds FILE.
mame_start() {
    rm -rf nvram requests replies
    mkdir -p "nvram/$machine"
    [ $# = 0 ] || cp "$1" "nvram/$machine/rtc"
    mkfifo requests replies
    run_mame "$machine" "$tests/witness/server.lua" 8<requests 9>replies &
    mame_pid=$!
    exec 8>requests 9<replies
    mame_sync
    rm -f "nvram/$machine/rtc" # already loaded; mame_stop must find only what MAME saves
}

# mame_stop FILE: keeps what MAME saved of the chip.
mame_stop() {
    exec 8>&- 9<&-
    wait "$mame_pid" || give_up "MAME exited with $?"
    mv "nvram/$machine/rtc" "$1" || give_up 'MAME did not save its RTC'
    same "$(wc -c <"$1")" $((EXT + ext_size))
}

# mame_wait MILLISECONDS
mame_wait() { echo "S ${1}000000" >&8; }

# raw_write REGISTER VALUE [REGISTER VALUE...]; raw_read REGISTER...: in hex, in the current bank.
raw_write() { printf 'W %s %s\n' "$@" >&8; }
raw_read() {
    for register in "$@"; do
        echo "R $register" >&8
        read -r answer <&9 && echo "$answer"
    done | paste -sd ' '
}

# in_bank1 raw_read|raw_write ARG...
in_bank1() {
    control_a=$((0x$(raw_read 0a) & 0x7f))
    raw_write 0a "$(printf %02x $((control_a | 0x10)))"
    "$@"
    raw_write 0a "$(printf %02x $control_a)"
}

# traced ARG...: like ok, with --trace. MAME must have seen just those accesses; they stay in trace.
traced() {
    mame_sync
    : >bus.log
    ok --trace "$@"
    mame_sync
    echo "$err" | grep -E '^[RW] [0-7]. ..$' >trace
    holds cmp trace bus.log
}

# accesses PATTERN: how many lines of that trace start so.
accesses() { grep -cE "^$1" trace; }
