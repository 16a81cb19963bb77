# shellcheck shell=sh
# The help, the man page and the docs against the program: every name is there, every example runs.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"

sed 's/ Cm / /g; s/Fl -/--/g' "$top/man/rtctool.8" >manual
rtctool --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\( [a-z]*\)\?\)  .*/\1/p' | sed 's/ $//' >commands
within "$(wc -l <commands)" 45 99
same "$(sed -n '/^\.Sh COMMANDS/,/^\.Sh ENV/p' manual | grep -cE '^\.It [a-z]')" "$(wc -l <commands)"
chip ds17885
for key in $(rtctool config | cut -d = -f 1); do
    holds grep -qw -e "$key" manual
done

# run_examples FILE: in a folder of their own, on a fake; a failure stops them. Those of `setup` get
# a terminal, on which the keys for leaving have been typed.
run_examples() {
    rm -rf examples && mkdir examples
    chip ds17885 --time now
    sed -i -E "s/^rtctool (.* )?setup( .*)?$/printf qyqy | TERM=vt100 script -qec '&' \/dev\/null/" "$1"
    runs 0 sh -ec "cd examples && . ../$1"
    ran=$(cat "$1")
}

while read -r command; do
    holds grep -qE "^\.It $command( |\$)" manual
    # shellcheck disable=SC2086 # a command's words
    ok $command --help
    case $command in
    hwclock | rtcwake) echo "$out" >>compat-help ;;
    *) echo "$out" >>all-help ;;
    esac
    echo "$out" | sed -n 's/^  \(rtctool .*\)/\1/p' >script
    holds test -s script
    run_examples script
done <commands
for full in --help ''; do
    rtctool $full | tee -a all-help | sed -n 's/^  \(rtctool .*\)/\1/p' >script
    run_examples script
done
same "$(awk 'length > 80' all-help compat-help)" ''
same "$(grep -oE -e '--[a-z-]+' manual | sort -u | xargs)" "$(grep -oE -e '--[a-z][a-z-]+' all-help | sort -u | xargs)"
same "$(sed -n '/^\.It Fl/s/Fl -/--/gp' "$top/man/rtctool-compat.8" | grep -oE -e '--[a-z-]+' | sort -u | xargs)" \
    "$(grep -oE -e '--[a-z][a-z-]+' compat-help | sort -u | xargs)"

sed -n '/^\.Bd -literal/,/^\.Ed/p' "$top"/man/*.8 | grep -v '^\.' >script
run_examples script

# In Markdown, blocks marked sh run; those marked console need a real machine.
for page in "$top/README.md" "$top"/docs/*.md; do
    # shellcheck disable=SC2016 # backquotes, not a command
    sed -n '/^```sh$/,/^```$/{/^```/d; s|^build/||; p}' "$page" >script
    [ ! -s script ] || run_examples script
    grep -oE '\]\([a-z/.-]+\.md' "$page" | cut -c 3- >links
    while read -r link; do
        holds test -f "${page%/*}/$link"
    done <links
done

finish
