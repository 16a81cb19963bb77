# shellcheck shell=sh
# No file has an instruction that its processor lacks, and rtctool-i486 runs on one.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
needs objdump qemu-i386

# The 386's integer instructions, as far as compilers use them. tzcnt and pause are old instructions
# with a prefix that old processors ignore. nasm has checked the code for real mode.
on_386='adc|add|and|bsf|bsr|bt[crs]?|call|cbw|cdq|cl[cd]|cmps?|cwde|dec|hlt|i?div|i?mul|in|inc|int|j[a-z]+|lea|leave|lock'
on_386="$on_386|lods|loop|movs?|movsx|movzx|neg|nop|not|or|out|pause|popf?|pushf?|rc[lr]|repn?z?|ret|ro[lr]|sa[lr]|sbb|scas"
on_386="$on_386|set[a-z]+|sh[lr]d?|st[cd]|stos|sub|test|tzcnt|xchg|xor|cli|sti|iret|popa|pusha"

# beyond LIST FILE [SECTION]: the instructions that are not in the list, reachable or not.
beyond() {
    objdump -d -j "${3:-.text}" -M intel --no-show-raw-insn "$2" |
        awk -F '\t' '$1 ~ /^ *[0-9a-f]+:$/ { sub(/^(lock|repn?z?|[cdefgs]s) +/, "", $2); sub(/ .*/, "", $2); print $2 }
            / nop +[DW]/ || /\tnop +[DW]/ { print "long-nop" }' | sort -u | grep -vxE "$1" | xargs
}

# cpuid is reached only after the test for it that Intel gives, which DOSBox's 386 goes through.
same "$(beyond "$on_386" "$top/build/i386-pc/rtctool")" cpuid
# musl's printf uses the 387's instructions, which Linux emulates on a 486SX.
on_387='f(abs|(add|div|divr|mul|sub|subr)p?|chs|u?comp?p?|ild|istp?|imul|ld[1z]?|ldcw|nstcw|nstsw|stp?|xch)|sahf'
same "$(beyond "$on_386|$on_387|bswap|cmpxchg|xadd" "$package/rtctool-i486")" cpuid
contains "$(beyond "$on_386" "$top/build/guest/musl/usr/lib/i386-linux-musl/libc.a" .text.strstr)" bswap

printf '#!/bin/sh\nexec qemu-i386 -cpu 486 "$@"\n' >"$scratch/486"
chmod +x "$scratch/486"
runs 0 env RTCTOOL="$package/rtctool-i486" EMULATOR="$scratch/486" sh "$tests/cli/sync.sh"
runs 0 env RTCTOOL="$package/rtctool-i486" EMULATOR="$scratch/486" sh "$tests/cli/backup.sh"
runs 0 env RTCTOOL="$package/rtctool-i486" EMULATOR="$scratch/486" sh "$tests/cli/zones.sh"
finish
