# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off
# QEMU's RTC through real port I/O, beside hwclock, nvramtool and the kernel.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

# The kernel takes its RTC interrupts from the HPET, so the chip's own flags stay for us to see.
alarm_flag() { echo $((0x$(peek 0c) >> 5 & 1)); }

for backend in ioperm devport; do
    ok time get --format unix --backend $backend
    within $((out - 1940945400 - $(cut -d . -f 1 /proc/uptime))) 0 200 # the firmware takes a while
done

for backend in ioperm devport; do
    way="--backend=$backend"
    ok status $way
    shows "generic ($backend, port 0x70)" && shows 'kept at 32'

    ok time set 2033-02-28T07:08:00Z $way
    runs 0 hwclock --show --utc --noadjfile
    shows '2033-02-28 07:08:0'

    # Written behind rtctool's back, byte by byte; and the other way round.
    while read -r b century minute hours; do
        for hour in 00 12 15; do
            byte=${hours%% *} hours=${hours#* }
            poke 0b "8${b#0}"
            poke 00 00 && poke 02 "$minute" && poke 04 "$byte" && poke 32 "$century"
            poke 07 01 && poke 08 01 && poke 09 01 && poke 0b "$b"
            prints "$hour:30" time get --format +%R $way
            ok time set 2001-01-01T03:00Z $way
            ok time set "2001-01-01T$hour:30Z" $way
            same "$(peek 04) $(peek 02) $(peek 0b)" "$byte $minute $b"
        done
        poke 0b 02
    done <<END
02 20 30 00 12 15
06 14 1e 00 0c 0f
00 20 30 12 92 83
04 14 1e 0c 8c 83
END

    ok time set 2070-01-02T03:04:05Z $way
    same "$(peek 32) $(peek 09)" '20 70'
    prints 2070-01-02 time get --format +%F --backend kernel
    ok config set data=binary hours=12 $way
    ok config set data=bcd hours=24 $way
    prints '2070-01-02 03:04' time get --format '+%F %R' $way

    ok nvram write 0x60 --text "$backend" $way
    runs 0 nvramtool -x
    shows "$backend"

    ok alarm set +3s $way
    says rtc_cmos
    same "$(alarm_flag)" 0
    sleep 4
    same "$(alarm_flag)" 1
    ok alarm set +3s $way
    ok wait alarm --json $way
    within "$(field waited_s)" 1 3.5

    ram=$(ram_by_nvramtool)
    exits 4 --chip ds17885 serial $way
    same "$(ram_by_nvramtool) $(peek 0a)" "$ram 26"
    ok wait update $way
    exits 4 nvram read 0x80 $way
done
ok probe -y --json
same "$(field chip) $(field size) $(field upper_bank)" 'generic 128 absent'
ok nvram test -y
same "$(ram_by_nvramtool)" "$ram"
exits 3 time get --port 0x74
says 'no RTC here'

# QEMU computes the weekday, here for 2099. That is no stray write.
ok time set 2031-07-04T15:30Z
ok --century none time set 1999-01-01
same "$err $(peek 09)" ' 99'

# Backup, scramble, restore.
ok time set 2031-07-04T15:30Z
ok cmos set floppy_a=1.44M floppy_b=1.2M disk_c=47 disk_d=2 video=mono fpu=yes
ok cmos checksum --fix at
ram=$(ram_by_nvramtool)
ok backup saved
ok nvram fill 0xa5 -y
holds test "$(ram_by_nvramtool)" != "$ram"
ok restore saved -y
same "$(ram_by_nvramtool)" "$ram"
prints 2031-07-04 time get --format +%F
nvramtool -x >pasted 2>/dev/null
ok diff pasted
dd if=/dev/nvram of=from-kernel bs=128 count=1 2>/dev/null
ok diff from-kernel

# The kernel's decoder says the same.
kernel=$(tr -s ' ' </proc/driver/nvram)
ok cmos show
while IFS='|' read -r theirs ours; do
    contains "$kernel" "$theirs"
    shows "$ours"
done <<END
Checksum status: valid|hold: at
# floppies : 2|floppy_count = 2
Floppy 0 type : 3.5'' 1.44M|floppy_a = 1.44M
Floppy 1 type : 5.25'' 1.2M|floppy_b = 1.2M
HD 0 type : 2f|disk_c = 47
HD 1 type : 02|disk_d = 2
DOS base memory: 640 kB|base_memory_kib = 640
Extended memory: 65535 kB (configured), 65535 kB (tested)|extended_memory_found_kib = 65535
Gfx adapter : monochrome|video = mono
FPU : installed|fpu = yes
END

# Undo records, the lock, and another program at the device.
ok nvram write 0x61 0x42
same "$(stat -c %a /var/lib/rtctool /var/lib/rtctool/* | sort -u | xargs)" '600 700'
ok undo
same "$(ram_by_nvramtool)" "$ram"
echo 'S 3000000' | rtctool reg script -y &
sleep 1
started=$(date +%s)
ok time get
within $(($(date +%s) - started)) 1 4
echo 'S 25000000' | rtctool reg script -y &
sleep 1
exits 3 time get
says 'another rtctool'
wait
mv /run/rtctool.lock /tmp/victim && ln -s /tmp/planted /run/rtctool.lock
exits 3 time get
holds test ! -e /tmp/planted
rm /run/rtctool.lock

printf '#!/bin/sh\nexec 3</dev/rtc0\nread -r line </tmp/fifo\n' >chronyd
chmod +x chronyd && mkfifo fifo
./chronyd &
sleep 1
ok time get
exits 3 nvram write 0x61 0x42
says 'chronyd (pid' && says --force
exits 3 time get --backend kernel
ok nvram write 0x61 0x42 --force
echo >fifo
wait

stopwatch synchronised
ok time set 2031-07-04T15:30Z
says '11 minutes'

echo 'nobody:x:65534:65534::/:/bin/sh' >/etc/passwd
runs 3 su nobody -c '/usr/sbin/rtctool status'
says sudo && says --fake

# A full disk.
mkdir small && mount -t tmpfs -o size=40k tmpfs small
ok fake create small/chip --chip ds17885 --manual
before=$(md5sum <small/chip)
exits 3 --fake small/chip time set 2040-01-01
says 'No space'
same "$(md5sum <small/chip) $(ls -A small)" "$before chip"

# The static build, with nothing else in its world.
mkdir empty && cp /usr/sbin/rtctool-static empty/
runs 0 chroot empty /rtctool-static time get --format +%F
same "$out" 2031-07-04
runs 0 chroot empty /rtctool-static time hctosys
runs 0 chroot empty /rtctool-static nvram write 0x61 0x43
says '--no-checksum 0x61 0x42'
finish
