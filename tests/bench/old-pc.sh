# shellcheck shell=sh
# Rows for ./dev bench: the size and the memory of RTCTOOL.EXE, and its speed at about 4 MIPS.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
cp "$package/RTCTOOL.EXE" .
echo "| RTCTOOL.EXE | $(wc -c <RTCTOOL.EXE) bytes |"

# least_memory TITLE ARGS: the least free memory, in steps of 5 KiB, in which DOSBox runs it.
least_memory() {
    title=$1 job=$2
    set --
    for kib in $(seq 350 5 470); do
        runner "M$kib" -DFREE_KIB="$kib"
        set -- "$@" "m$kib $job >NUL" "echo $kib >DONE" 'if not errorlevel 1 exit'
    done
    rm -f DONE
    in_dosbox "$@"
    echo "| free memory under DOS, $title | $(tr -d ' \r' <DONE) KiB |"
}
least_memory status status
in_dosbox 'rtctool fake create C.RTC --chip ds17885 --manual' 'rtctool --fake C.RTC nvram fill --ext 1 --yes'
least_memory 'undoing 8 KiB on a fake DS17885' '--fake C.RTC undo --dry-run'

# shellcheck disable=SC2317 # await calls it
has_both_times() { [ "$(grep -cE '^19[0-9]{8}' console)" -ge "$1" ]; }

# The commands are all typed ahead, so that the machine never waits for the host.
cp "$package/rtctool-1440.img" disk.img
boot_qemu disk.img -icount shift=8,sleep=off
times=0
for job in status 'backup -'; do
    { echo 'time get --format unix' && yes "$job" | head -n 20 && echo 'time get --format unix'; } | tr '\n' '\r' >&3
    await has_both_times $((times += 2))
    grep -E '^19[0-9]{8}' console | tail -n 2 | xargs | awk -v job="${job% -}" '{ printf "| %s at 3.9 MIPS | %.2f s |\n", job, ($2 - $1) / 20 }'
done
switch_off
