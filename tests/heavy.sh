# shellcheck shell=sh
# heavy_jobs RUN CHIP: calls RUN with the arguments of each command that takes the most memory.
# They work in the current folder, on the fake that RTCTOOL_FAKE names.
heavy_jobs() {
    run=$1
    $run fake create --force --manual --chip "$2"
    $run nvram write 0x10 0x44 0 0x20 0 0x41 0x80 2
    $run cmos checksum --fix at
    $run backup --force saved
    $run nvram fill 0x5a --yes
    if [ "$2" = ds17885 ]; then
        $run nvram fill --ext 0xa5 --yes
        $run nvram test --ext --yes
        $run nvram read --ext
        $run nvram write --ext 0 --text label
    fi
    $run restore saved --yes
    $run undo
    $run restore saved --yes
    $run diff saved --registers
    $run cmos set floppy_a=1.2M disk_c=47
    $run cmos show
    rtctool cmos show >listing
    $run cmos set --file listing --force
    $run status --json
    $run dump
    rtctool dump >dump.txt
    $run --image dump.txt status
    $run --image dump.txt export --format com --force put
    $run restore dump.txt --dry-run
    $run fake create --force other --from dump.txt
    $run time set 2031-07-04T15:30:00Z --century 0x32
    $run time systohc --verify
    $run time drift --for 5s
    $run alarm set +1h
    $run config set data=binary --century 0x32
    $run init --yes --time 2040-01-01T00:00Z --century 0x32
    $run watch --for 20ms
}
