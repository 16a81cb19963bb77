# shellcheck shell=sh
# Rows for ./dev bench: the size and the memory of RTCTOOL.EXE, and its speed at about 4 MIPS.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
cp "$package/RTCTOOL.EXE" .
echo "| RTCTOOL.EXE | $(wc -c <RTCTOOL.EXE) bytes |"

# least_memory TITLE ARGS: the least free memory, in steps of 5 KiB, in which DOSBox runs it.
least_memory() {
    title=$1 job=$2
    set --
    least=$(($(wc -c <RTCTOOL.EXE) / 1024))
    least=$((least - least % 5))
    for kib in $(seq $least 5 $((least + 200))); do
        runner "M$kib" -DFREE_KIB="$kib"
        set -- "$@" "m$kib $job >NUL" "echo $kib >DONE" 'if not errorlevel 1 exit'
    done
    rm -f DONE
    in_dosbox "$@"
    echo "| free memory under DOS, $title | $(tr -d ' \r' <DONE) KiB |"
}
in_dosbox 'rtctool fake create C.RTC --chip ds17885 --manual' 'rtctool --fake C.RTC nvram fill --ext 1 --yes'
for dos_megabytes in 16 1; do
    least_memory "status, on a PC with $dos_megabytes MB" status
    least_memory "undoing 8 KiB on a fake DS17885, with $dos_megabytes MB" '--fake C.RTC undo --dry-run'
done

# shellcheck disable=SC2317 # await calls it
has_both_times() { [ "$(grep -cE '^19[0-9]{8}' console)" -ge "$1" ]; }

# time_of TITLE COMMAND...: 20 are typed ahead, so that the machine never waits for the host.
# The output goes to the screen, through the BIOS, and to COM1.
time_of() {
    title=$1
    shift
    { echo 'time get --format unix' && yes "$(printf '%s\n' "$@")" | head -n 20 && echo 'time get --format unix'; } | tr '\n' '\r' >&3
    await has_both_times $((times += 2))
    grep -E '^19[0-9]{8}' console | tail -n 2 | xargs | awk -v title="$title" '{ printf "| %s | %.2f s |\n", title, ($2 - $1) / 20 }'
}

cp "$package/rtctool-1440.img" disk.img
boot_qemu disk.img -icount shift=8,sleep=off
times=0
time_of 'status at 3.9 MIPS' status
time_of 'backup at 3.9 MIPS' 'backup -'
switch_off

# With a setup's tables at F0000h. The tests' own are far smaller than any real ones.
LIFETIME_S=900 PATIENCE=6000 # scrolling is slow for QEMU
if [ -n "${RTCTOOL_ROMS:-}" ]; then
    tables='a real Award BIOS'
    start_award disk.img 8 && save_and_boot
else
    tables='9 planted options (RTCTOOL_ROMS gives a real BIOS)'
    boot_with_tables disk.img -icount shift=8,sleep=off
fi
times=0
time_of "cmos show to a file at 3.9 MIPS, $tables" 'cmos show >show.txt'
time_of 'the same to the screen' 'cmos show'
time_of 'of that, the screen alone: type the file' 'type show.txt'
time_of 'status on the same machine' status
time_of 'nvram write on the same machine, of two values in turn' 'nvram write 0x50 1' 'nvram write 0x50 2'

# key_time TITLE WAY KEY KEY [WAY_BACK]: the mean of 400 presses in setup, the two keys in turn, after the keys
# WAY. They are typed ahead on COM1, so the screen is drawn twice: in the video memory and for the
# terminal. A first run, with no presses, gives the time to start and to leave.
key_time() {
    for pairs in 0 200; do
        # shellcheck disable=SC2059 # the keys have escapes
        printf "\rtime get --format unix\rsetup\rqn$2$(yes "$3$4" | head -n $pairs | tr -d '\n')${5:-}qy\rtime get --format unix\r" >&3
        await has_both_times $((times += 2))
    done
    grep -E '^19[0-9]{8}' console | tail -n 4 | xargs |
        awk -v title="$1" '{ printf "| a key in setup: %s | %.3f s |\n", title, ($4 - $3 - $2 + $1) / 400 }'
}
left='\033[D' right='\033[C' up='\033[A' down='\033[B' home='\033[H' end='\033[F'
page=$right$right$right${RTCTOOL_ROMS:+$right}
key_time 'the next line' "$page" "$down" "$up"
key_time 'the next value' "$page" + +
key_time 'the next page' "$page" "$right" "$left"
key_time 'to the end of a page and back' "$page" "$end" "$home"
key_time 'opening the list of disk types, and choosing' "$right$right" '\r' '\r'
key_time 'the next line in that list' "$right$right\\r$end" "$up" "$down" q
key_time 'F10, which tries the write as a dry run, and N' "$page+" s n
switch_off
