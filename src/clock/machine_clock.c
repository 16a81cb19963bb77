/* This machine's own clock. It shares its alarm with the kernel and its century with the BIOS. */
#include "clock/kinds.h"

#include "chip/alarm_note.h"
#include "store/clock_bytes.h"

/*
 * The driver keeps its own queue of alarms, and rewrites the chip's alarm from it at any time. So
 * warn after arming an alarm directly, and cancel the driver's alarm after disarming one.
 */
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
        diag_warn(clock->diag, "rtctool does not hold the kernel's RTC device, so an alarm in the "
                               "kernel's queue may come back");
    return driver ? driver->write_alarm(driver, NULL) : STATUS_OK;
}

/*
 * Sets the alarm through the kernel's driver if possible, and otherwise on the chip. The driver has
 * no patterns and no wake-ups, and misreads any mode but BCD and 24 hours.
 */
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
    /* A driver that ignores the century byte may be 100 years out: use its century. */
    struct civil moment = *request->moment;
    moment.year += (int)floor_div(its_now.year - request->now.year + 50, 100) * 100;
    TRY(driver->write_alarm(driver, &moment));
    return old.wake ? rtc_modify(rtc, REG_4B, XB_WIE, 0) : STATUS_OK;
}

static enum status note_alarm(struct clock *clock, bool armed)
{
    return armed && !clock_is_dry(clock) ? alarm_note_renew(clock->rtc) : STATUS_OK;
}

/* Whether --century or --fadt has said where the century is, or that there is none. */
static bool century_is_user_given(const struct clock *clock)
{
    const struct rtc *rtc = clock->rtc;
    return clock->store->facts->board.no_century || rtc->century_copy ||
           (location_is_ram(rtc->century) && !part_has(rtc->part, PART_CENTURY_32H));
}

/*
 * Only the BIOS knows where its century goes, and it takes one only with a whole date. A BIOS may
 * refuse a stopped clock or reset its modes, so start the clock first and put the modes back after.
 */
static enum status tell_bios(struct clock *clock, const struct civil *time)
{
    struct rtc *rtc = clock->rtc;
    uint8_t a, b;
    TRY(rtc_time_write(rtc, time, 0));
    if (machine_bios_has_century(time->year))
        return STATUS_OK;
    TRY(rtc_read(rtc, REG_A, &a));
    TRY(rtc_read(rtc, REG_B, &b));
    machine_bios_set_date(time);
    TRY(rtc_modify(rtc, REG_A, A_DV | A_RS, a));
    TRY(rtc_modify(rtc, REG_B, 0xff, b));
    if (!machine_bios_has_century(time->year))
        diag_warn(clock->diag,
                  "the BIOS did not take the century, so it may not read the year as %d",
                  time->year);
    return STATUS_OK;
}

/* Our own write comes last, to correct whatever the BIOS wrote and start the second on time. */
static enum status write_with_bios(struct clock *clock, const struct civil *time, int64_t start_ns)
{
    if (!clock_is_dry(clock)) /* a jump over the alarm's time does not ring it */
        TRY(alarm_note_write(clock->rtc, time));
    if (!clock_is_dry(clock) && !century_is_user_given(clock)) {
        TRY(bank_restore(clock->rtc));
        if (!machine_bios_has_century(time->year))
            TRY(tell_bios(clock, time));
    }
    return rtc_time_write(clock->rtc, time, start_ns);
}

struct clock machine_clock_of(struct store *store, struct machine *machine, const struct fadt *fadt)
{
    struct clock clock = chip_clock_of(store);
    if (machine->driver_bound) {
        clock.ops.set_alarm = set_alarm;
        clock.ops.alarm_changed = alarm_changed;
    }
    if (machine->alarm_note)
        clock.ops.alarm_changed = note_alarm;
    if (machine->bios_keeps_century)
        clock.ops.write = write_with_bios;
    clock.machine = machine;
    clock.fadt = *fadt;
    clock.adjfile = machine_adjtime_path;
    clock.zoneless = machine->is_wall_clock;
    clock.stands_alone = machine->is_only_clock;
    store->rtc->flags_are_taken = machine->flags_are_taken;
    store->rtc->alarm_note = machine->alarm_note;
    /* The boards that have a register of their own at port 73h are older than ACPI. */
    if (fadt->century || fadt->day_alarm)
        store->rtc->upper_sign = UPPER_SIGN_ACPI;
    if (machine->has_ports)
        return clock;

    /* The kernel makes its own choice about resetting the divider. */
    const bool is_cmos = machine_driver(machine)->is_cmos;
    clock.ops = driver_clock_ops;
    clock.first_tick_ns = is_cmos ? NS_PER_S / 2 : NS_PER_S;
    clock.divider = is_cmos && clock.divider == DIVIDER_500MS ? DIVIDER_500MS : DIVIDER_UNSURE;
    store->driver = machine_driver(machine);
    return clock;
}
