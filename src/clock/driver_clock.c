/* The clock as the kernel's driver serves it. */
#include "clock/kinds.h"

#include "store/clock_bytes.h"

#define NAP_NS (250 * NS_PER_US)

static struct driver *driver_of(const struct clock *clock)
{
    return machine_driver(clock->machine);
}

/* Whether a century byte that the kernel may be ignoring says 20. */
static enum status century_says_20(struct rtc *rtc, bool *says_20)
{
    uint8_t century = 0;
    if (rtc->century && bus_knows(rtc->bus, rtc->century))
        TRY(bus_read(rtc->bus, rtc->century, &century));
    *says_20 = century == 0x20;
    return STATUS_OK;
}

static enum status read_time(struct clock *clock, bool even_if_stopped,
                             struct rtc_time_reading *reading)
{
    bool says_20 = false;
    (void)even_if_stopped;
    TRY(driver_of(clock)->read_time(driver_of(clock), &reading->time));
    if (reading->time.year < 2000)
        TRY(century_says_20(clock->rtc, &says_20));
    reading->time.year += says_20 ? 100 : 0;
    return STATUS_OK;
}

static enum status plan_year(struct clock *clock, int year, struct plan *plan)
{
    struct rtc *rtc = clock->rtc;
    bool says_20;
    if (clock->fadt.linux_keeps_century || year < YEAR_FIRST || year > YEAR_LAST) {
        TRY(rtc_check_year(rtc, year));
        return clock_bytes_plan_century(clock->store, year, plan);
    }
    TRY(century_says_20(rtc, &says_20));
    if (driver_of(clock)->is_cmos && (year > YEAR_LAST_IN_WINDOW || (year < 2000 && says_20)))
        return BAD_INPUT(
            rtc->diag,
            "the kernel's driver keeps no century on this machine, so %d would not read back",
            year);

    /*
     * The driver ignores ACPI's century here, yet still drops our writes to that byte. So only a
     * century that is kept elsewhere can be updated.
     */
    if (!rtc->century)
        return clock_bytes_plan_century(clock->store, year, plan);
    if (year >= 2000 && !says_20 && bus_knows(rtc->bus, rtc->century))
        diag_warn(rtc->diag,
                  "the kernel's driver will not update the century at %02x, so the BIOS may read "
                  "another year: that takes the ports (--backend ioperm)",
                  rtc->century);
    return STATUS_OK;
}

static enum status write_time(struct clock *clock, const struct civil *time, int64_t start_ns)
{
    if (start_ns)
        bus_wait_until(clock->rtc->bus, start_ns);
    return clock_is_dry(clock) ? STATUS_OK : driver_of(clock)->write_time(driver_of(clock), time);
}

struct driver_ticks {
    struct tick_source source;
    struct driver *driver;
};

static enum status glance(const struct tick_source *source, struct glance *seen)
{
    struct driver *driver = ((const struct driver_ticks *)source)->driver;
    struct civil time;
    TRY(driver->read_time(driver, &time));
    *seen = (struct glance){(uint8_t)time.second, false};
    return STATUS_OK;
}

/* Poll for the tick. The driver's update interrupt is less precise: it may be a 1/64 s timer. */
static enum status find_tick(struct clock *clock, int64_t expected_ns, struct tick *tick)
{
    /* The PC's driver waits for UIP to fall, so no tick comes within 244 µs of a read. */
    const int64_t warning_ns = driver_of(clock)->is_cmos ? 244 * NS_PER_US : 0;
    const struct driver_ticks ticks = {{clock->rtc->bus, glance, NULL, warning_ns, NAP_NS},
                                       driver_of(clock)};
    return tick_find(&ticks.source, expected_ns, tick);
}

static enum status read_alarm(struct clock *clock, struct clock_alarm *alarm)
{
    struct driver_alarm reported = clock->rehearsed_alarm;
    if (!clock->alarm_rehearsed)
        TRY(driver_of(clock)->read_alarm(driver_of(clock), &reported));
    const struct civil *time = &reported.time;
    const struct alarm set = {time->month, time->day, time->hour, time->minute, time->second};
    const struct alarm unset = {ALARM_ANY, ALARM_ANY, ALARM_INVALID, ALARM_INVALID, ALARM_INVALID};
    *alarm = (struct clock_alarm){{time->year ? set : unset, reported.enabled, false}, true, *time};
    return STATUS_OK;
}

/* Linux ignores the address of a day or month alarm from 80h on. */
static bool is_usable(uint8_t address)
{
    return address && address < IMAGE_UPPER;
}

bool driver_clock_reaches(const struct clock *clock, const struct civil *now,
                          const struct civil *when)
{
    const bool has_month = is_usable(clock->fadt.month_alarm);
    struct civil limit = *now;
    if (!is_usable(clock->fadt.day_alarm))
        return civil_to_seconds(when) < civil_to_seconds(now) + S_PER_DAY;
    limit.year += has_month || now->month == 12;
    limit.month = has_month ? now->month : now->month % 12 + 1;
    limit.day = MIN(now->day, days_in_month(limit.year, limit.month));
    return civil_to_seconds(when) < civil_to_seconds(&limit);
}

static enum status set_alarm(struct clock *clock, const struct alarm_request *request)
{
    if (driver_of(clock)->is_cmos && !driver_clock_reaches(clock, &request->now, request->moment))
        return BAD_INPUT(clock->diag,
                         "that is too far ahead: the kernel's driver arms less than a %s ahead on "
                         "this machine, or it would fire early",
                         !is_usable(clock->fadt.day_alarm)    ? "day"
                         : is_usable(clock->fadt.month_alarm) ? "year"
                                                              : "month");
    clock->alarm_rehearsed = clock_is_dry(clock);
    clock->rehearsed_alarm = (struct driver_alarm){*request->moment, true};
    return clock->alarm_rehearsed
               ? STATUS_OK
               : driver_of(clock)->write_alarm(driver_of(clock), request->moment);
}

static enum status cancel_alarm(struct clock *clock)
{
    if (!clock_is_dry(clock))
        return driver_of(clock)->write_alarm(driver_of(clock), NULL);
    TRY(driver_of(clock)->read_alarm(driver_of(clock), &clock->rehearsed_alarm));
    clock->rehearsed_alarm.enabled = false;
    clock->alarm_rehearsed = true;
    return STATUS_OK;
}

const struct clock_ops driver_clock_ops = {
    NULL, read_time, plan_year, write_time, find_tick, read_alarm, set_alarm, cancel_alarm, NULL};
