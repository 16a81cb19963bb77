# shellcheck shell=sh
# Assertions for the shell tests, on the host and in the guest. A test ends with `finish`.

scratch=${scratch:?names a temporary folder}
passed=0 failed=0 skipped=0
out='' err='' ran=''

pass() { passed=$((passed + 1)); }

fail() {
    failed=$((failed + 1))
    printf 'FAIL: %s\n  after: %s\n' "$1" "$ran"
    printf '%s\n' "$out" | head -n 12 | sed 's/^/  out: /'
    printf '%s\n' "$err" | tail -n 6 | sed 's/^/  err: /'
    [ -z "${STOP_AT_FAILURE:-}" ] || exit 1
}

skip() {
    skipped=$((skipped + 1))
    echo "SKIP: $1"
}

# runs STATUS COMMAND...: leaves its output in $out and $err.
runs() {
    wanted_status=$1
    shift
    ran=$*
    out=$("$@" 2>"$scratch/stderr")
    got_status=$?
    err=
    [ ! -s "$scratch/stderr" ] || err=$(cat "$scratch/stderr")
    if [ "$got_status" = "$wanted_status" ]; then pass; else fail "exit $got_status, not $wanted_status"; fi
}

# exits STATUS ARG...; ok ARG...; prints TEXT ARG...: the same for rtctool.
exits() {
    wanted_status=$1
    shift
    runs "$wanted_status" rtctool "$@"
}

ok() { runs 0 rtctool "$@"; }

prints() {
    wanted_text=$1
    shift
    ok "$@"
    same "$out" "$wanted_text"
}

# same GOT WANTED
same() {
    if [ "$1" = "$2" ]; then pass; else fail "got '$1', not '$2'"; fi
}

# within GOT LEAST MOST
within() {
    if awk -v x="$1" -v a="$2" -v b="$3" 'BEGIN { exit !(x ~ /[0-9]/ && x + 0 >= a && x + 0 <= b) }'; then
        pass
    else
        fail "got '$1', not from $2 to $3"
    fi
}

# holds COMMAND...: any condition.
holds() {
    if "$@"; then pass; else fail "false: $*"; fi
}

contains() {
    case $1 in *"$2"*) pass ;; *) fail "no '$2' in the output" ;; esac
}

lacks() {
    case $1 in *"$2"*) fail "'$2' is in the output" ;; *) pass ;; esac
}

shows() { contains "$out" "$1"; }
says() { contains "$err" "$1"; }

finish() {
    echo "$passed passed, $failed failed, $skipped skipped"
    [ "$failed" = 0 ] || exit 1
    [ "$passed" -gt 0 ] || exit 77
    exit 0
}
