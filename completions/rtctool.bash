# shellcheck shell=bash
# Bash completion for rtctool, which knows its own commands, options and values.

_rtctool() {
    local line=${COMP_LINE:0:COMP_POINT} words typed candidate
    # COMP_WORDS is split at = and :, so the line is split here, at spaces only.
    read -ra words <<<"$line"
    [[ $line != *[[:space:]] ]] || words+=('')
    typed=${words[-1]}

    COMPREPLY=()
    while IFS= read -r candidate; do
        if [[ $candidate == :files ]]; then
            compopt -o filenames 2>/dev/null
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "${typed#--*=}")
            continue
        fi
        [[ $candidate != *= ]] || compopt -o nospace 2>/dev/null
        # Bash replaces only what follows the last =.
        [[ $typed != *=* ]] || candidate=${candidate#*=}
        COMPREPLY+=("${candidate// /\\ }")
    done < <("${words[0]}" __complete "${words[@]:1}" 2>/dev/null)
}

complete -F _rtctool rtctool
