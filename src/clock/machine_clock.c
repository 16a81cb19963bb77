/* This machine's own clock, and the alarm that it shares with the kernel's driver. */
#include "clock/kinds.h"

#include "store/clock_bytes.h"

/* The driver writes its own queue of alarms to the chip whenever that queue runs. */
static enum status alarm_changed(struct clock *clock, bool armed)
{
    struct driver *driver = machine_driver(clock->machine);
    if (armed && (driver || !clock_is_dry(clock)))
        diag_warn(clock->diag, "the kernel's rtc_cmos driver does not know of this alarm. 'hwclock "
                               "--show', rtcwake, chronyd or any other user of its device can "
                               "erase it, so arm it last; and ACPI may not wake for it");
    if (armed || clock_is_dry(clock))
        return STATUS_OK;
    TRY(bank_restore(clock->rtc));
    if (!driver)
        diag_warn(clock->diag,
                  "the kernel's RTC device is not ours, so an alarm in its queue may come back");
    return driver ? driver->write_alarm(driver, NULL) : STATUS_OK;
}

/* The driver has no patterns and no wake-ups, and misreads any mode but BCD and 24 hours. */
static enum status set_alarm(struct clock *clock, const struct alarm_request *request)
{
    struct rtc *rtc = clock->rtc;
    struct driver *driver = clock->machine->ports_only ? NULL : machine_driver(clock->machine);
    struct alarm_state old;
    struct alarm alarm;
    struct civil its_now;
    uint8_t b;
    if (!driver || !request->moment)
        return chip_clock_set_alarm(clock, request);
    TRY(alarm_for_moment(rtc, &request->now, request->moment, request->as_wake, &alarm));
    TRY(rtc_read(rtc, REG_B, &b));
    if ((alarm.day != ALARM_ANY && rtc_has_bank1(rtc)) || (b & (B_BINARY | B_24H)) != B_24H ||
        !driver_clock_reaches(clock, &request->now, request->moment))
        return chip_clock_set_alarm(clock, request);

    TRY(alarm_read(rtc, &old));
    if (old.wake)
        diag_note(clock->diag,
                  "this replaces the wake-up that was armed: the two share their registers");
    if (clock_is_dry(clock))
        return clock_bytes_set_alarm(clock->store, &alarm);
    TRY(bank_restore(rtc));
    TRY(driver->read_time(driver, &its_now));
    struct civil moment = *request->moment; /* a driver that ignores the century may be one out */
    moment.year += (int)floor_div(its_now.year - request->now.year + 50, 100) * 100;
    TRY(driver->write_alarm(driver, &moment));
    return old.wake ? rtc_modify(rtc, REG_4B, XB_WIE, 0) : STATUS_OK;
}

struct clock machine_clock_of(struct store *store, struct machine *machine, const struct fadt *fadt)
{
    struct clock clock = chip_clock_of(store);
    if (machine->driver_bound) {
        clock.ops.set_alarm = set_alarm;
        clock.ops.alarm_changed = alarm_changed;
    }
    clock.machine = machine;
    clock.fadt = *fadt;
    clock.adjfile = machine_adjtime_path;
    clock.zoneless = machine->is_wall_clock;
    clock.stands_alone = machine->is_only_clock;
    store->rtc->flags_are_taken = machine->flags_are_taken;
    store->rtc->may_alias_century = true;
    if (machine->has_ports)
        return clock;

    /* The kernel makes its own choice about resetting the divider. */
    const bool is_cmos = machine_driver(machine)->is_cmos;
    clock.ops = driver_clock_ops;
    clock.first_tick_ns = is_cmos ? NS_PER_S / 2 : NS_PER_S;
    clock.divider = is_cmos && clock.divider == DIVIDER_500MS ? DIVIDER_500MS : DIVIDER_UNSURE;
    store->drops_clock_bytes = true;
    return clock;
}
