# shellcheck shell=sh
# For tests of the full screen: tmux is the terminal, and a shell with job control runs in it.
# shellcheck disable=SC2154,SC2034 # the variables are host.sh's and check.sh's

terminal() { tmux -u -S "$scratch/tmux" -f /dev/null "$@"; }

open_terminal() {
    command -v tmux >/dev/null || { fail 'tmux is missing' && finish; }
    trap 'terminal kill-server; chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
    terminal new-session -d -x 80 -y 25 "env PS1='$ ' ENV= PATH='$PATH' TERM=xterm sh -i"
    sees '^\$'
}

# keys KEY...: by tmux's names. Any other word is typed as it is.
keys() {
    ran="keys $*"
    terminal send-keys -- "$@"
}

# until_true COMMAND...: a deadline ends the whole test, since later keys would make no sense.
until_true() {
    for _ in $(seq "${PATIENCE:-1500}"); do
        "$@" && pass && return
        sleep 0.02
    done
    printf '%s\n' "$out"
    fail "timed out: $*"
    finish
}

# shellcheck disable=SC2317 # until_true calls it
screen_has() {
    out=$(terminal capture-pane -p) err=
    for pattern; do
        printf '%s\n' "$out" | grep -qe "$pattern" || return
    done
}

# sees PATTERN...: waits until all of them are on the screen, and leaves that in $out.
sees() { until_true screen_has "$@"; }

# The screen with its escape sequences, each Esc as ^[.
styled() { terminal capture-pane -pe | cat -v; }
