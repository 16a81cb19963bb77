# shellcheck shell=sh
# A disk that `detect` has entered boots under a real Award BIOS, which had lost it.
# shellcheck source=tests/host.sh
. "$(dirname "$0")/../host.sh"
# shellcheck source=tests/pc.sh
. "$tests/pc.sh"
# shellcheck source=tests/rom.sh
. "$tests/rom.sh"
# shellcheck source=tests/rescue.sh
. "$tests/rescue.sh"
needs_award
needs qemu-system-i386 nasm
cp "$package/rtctool-1440.img" floppy.img

# The drive's own geometry; the one that it was partitioned with; and the mode, as entered while the
# BIOS has lost the disk, and as entered when the table can be read.
while read -r cylinders heads sectors c h s blind informed; do
    boot_disk hard.img "$cylinders" "$heads" "$sectors" "$c" "$h" "$s"
    rm -f screen
    start_qemu floppy.img -M pc -bios "$award_bios" -cpu pentium2,-apic -m 32 -icount shift=7,sleep=off \
        -trace ide_exec_cmd -D trace \
        -drive if=none,id=c,format=raw,file=hard.img -device "ide-hd,drive=c,bus=ide.0,cyls=$cylinders,heads=$heads,secs=$sectors"
    await is_in_setup
    save_and_boot
    enter 'cmos set primary_master=none' && enter reboot
    enter 'cmos disks --fit c:'
    shows 'the BIOS cannot read'
    traced=$(wc -l <trace)
    enter 'cmos set disk_c=detect --dry-run'
    same "$(tail -n +$((traced + 1)) trace | sed 's/.*cmd //')" 0xec
    for mode in "$blind" "$informed"; do
        enter 'cmos set disk_c=detect'
        shows 'user-defined' && lacks "$out" warning
        enter 'cmos get primary_master_2'
        shows "= $mode"
        boots_from_disk
    done
    enter 'cmos set primary_master_2=normal --dry-run'
    if [ "$informed" = NORMAL ]; then lacks "$out" partitions; else shows 'in normal mode, but'; fi
    switch_off
done <<END
820 6 26 820 6 26 NORMAL NORMAL
2100 16 63 525 64 63 AUTO LBA
1500 15 50 750 30 50 AUTO LARGE
1500 15 50 558 32 63 AUTO LBA
1500 15 50 1024 15 50 AUTO NORMAL
END
finish
