# Fish completion for rtctool, which knows its own commands, options and values.

function __rtctool_candidates
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    for candidate in ($words[1] __complete $words[2..] "$typed" 2>/dev/null)
        if test "$candidate" = :files
            __fish_complete_path "$typed"
        else
            printf '%s\n' $candidate
        end
    end
end

complete -c rtctool -f -a '(__rtctool_candidates)'
