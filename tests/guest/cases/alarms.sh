# shellcheck shell=sh
# qemu: -icount shift=4,sleep=off -machine pc,hpet=off
# Alarms beside the kernel's driver, which writes its own queue to the chip whenever that runs.
# With an HPET it would poll the chip while an alarm is armed, and spoil what `peek` reads.
# shellcheck source=tests/guest/helpers.sh
. /helpers.sh

queued() { cat /sys/class/rtc/rtc0/wakealarm; }
chip_alarm() { echo "$(peek 05):$(peek 03):$(peek 01) $((0x$(peek 0b) >> 5 & 1))"; }
run_the_queue() { runs 0 hwclock --show --utc --noadjfile; }

# A one-off alarm goes through the driver, and survives.
ok alarm set 17:18:19 --json
same "$err $(queued) $(field next_unix)" ' 1940951899 1940951899'
run_the_queue
same "$(chip_alarm)" '17:18:19 1'

# A refusal, or a dry run, keeps it.
for way in '' '--backend kernel' '--backend kernel --dry-run' '--backend ioperm'; do
    # shellcheck disable=SC2086 # options
    exits 2 alarm set +2d $way
    says 'fire early'
    same "$out$(queued) $(chip_alarm)" '1940951899 17:18:19 1'
done
for way in '' '--backend kernel'; do
    # shellcheck disable=SC2086
    ok alarm set 20:00 -n $way
    shows 20:00:00
    # shellcheck disable=SC2086
    ok alarm off -n $way
    shows 'state: off'
    same "$(queued) $(chip_alarm)" '1940951899 17:18:19 1'
done

# However it is switched off, it does not come back.
for command in 'alarm off' 'alarm off --backend ioperm' 'alarm off --backend kernel' 'config set alarm-irq=off' 'init -y'; do
    echo 0 >/sys/class/rtc/rtc0/wakealarm
    echo +3600 >/sys/class/rtc/rtc0/wakealarm
    # shellcheck disable=SC2086 # a command's words
    ok $command
    run_the_queue
    same "$(queued)$(chip_alarm | cut -d ' ' -f 2)" 0
done

# An alarm that needs the ports replaces the queued one, with a warning of what can erase it.
ok alarm set +1h
ok alarm set '*:15:00'
says 'hwclock --show'
same "$(queued)$(chip_alarm)" 'ff:15:00 1'
ok alarm set 07:00 --backend ioperm
says 'can erase it'
ok config set data=binary
ok alarm set 17:18:19
says 'can erase it'
same "$(chip_alarm)" '11:12:13 1'
ok config set data=bcd

# This kernel takes 2070 for 1970.
ok time set 2070-01-02T03:04:05Z
ok alarm set 05:06:07
same "$(chip_alarm) $(queued)" '05:06:07 1 104767'

# With no driver, nothing can erase it.
ok alarm off
basename /sys/bus/pnp/drivers/rtc_cmos/0* >/sys/bus/pnp/drivers/rtc_cmos/unbind
ok alarm set 06:07:08
same "$(chip_alarm)" '06:07:08 1'
lacks "$err" driver && says 'ahead of the system clock' # the RTC is still in 2070
finish
