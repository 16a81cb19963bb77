#include "clock/clock.h"

#include "time/zone.h"

enum status clock_require_ticks(struct clock *clock, const char *what)
{
    if (clock_ticks(clock))
        return STATUS_OK;
    return UNSUPPORTED(clock->diag,
                       "%s needs a living chip, and an image is frozen in time; 'rtctool fake "
                       "create NEW --from IMAGE' makes one",
                       what);
}

enum status clock_require_system(struct clock *clock, const char *what)
{
    if (!clock->stands_alone)
        return STATUS_OK;
    return UNSUPPORTED(clock->diag,
                       "%s needs an operating system's clock, and here the chip is the only one; "
                       "see 'rtctool time set --help'",
                       what);
}

enum status clock_parse_time(const struct clock *clock, const char *text, int64_t now_s, bool next,
                             struct when *when)
{
    TRY((next ? when_parse_next : when_parse)(clock->diag, text, now_s, when));
    if (when->offset_s && clock->machine && clock->machine->is_wall_clock)
        return BAD_INPUT(clock->diag, "there are no time zones here: give the time that the clock "
                                      "should show, with no offset");
    return STATUS_OK;
}

struct clock_time clock_time_at(const struct clock *clock, int64_t unix_s)
{
    return (struct clock_time){clock->local ? zone_to_local(unix_s) : civil_from_seconds(unix_s),
                               unix_s, NULL};
}

struct clock_time clock_time_showing(const struct clock *clock, const struct civil *shown)
{
    struct clock_time time = {*shown, civil_to_seconds(shown), NULL};
    if (clock->local)
        zone_from_local(shown, &time.unix_s);
    return time;
}

struct label clock_time_label(const struct clock *clock, const struct clock_time *time)
{
    return clock->zoneless ? civil_label(&time->shown) : zone_label(time->unix_s);
}

static void warn_of_oddities(const struct clock *clock, const struct rtc_time_reading *reading)
{
    int64_t unix_s;
    if (reading->century_ignored)
        diag_warn(clock->diag,
                  "the century byte at %s is garbage, so the year is taken from the window %d-%d",
                  location_label(clock->rtc->century).text, YEAR_FIRST, YEAR_LAST_IN_WINDOW);
    if (reading->hour_misfiled)
        diag_warn(clock->diag,
                  "the hour is a 24-hour value under the 12-hour flag, and is read as such");
    const enum zone_fit fit = clock->local ? zone_from_local(&reading->time, &unix_s) : ZONE_UNIQUE;
    if (fit != ZONE_UNIQUE)
        diag_warn(clock->diag, "the clock shows %s, a local time that is %s: taking it as %s",
                  civil_label(&reading->time).text,
                  fit == ZONE_SKIPPED
                      ? "skipped when the clocks go forward; it has not been moved on yet"
                      : "repeated when the clocks go back; the first of the two is chosen",
                  zone_label(unix_s).text);
}

struct clock_time clock_time_read_as(struct clock *clock, const struct rtc_time_reading *reading)
{
    if (!clock->warned)
        warn_of_oddities(clock, reading);
    clock->warned = true;
    struct clock_time time = clock_time_showing(clock, &reading->time);
    time.stopped = reading->stopped;
    return time;
}

enum status clock_read(struct clock *clock, struct clock_time *time)
{
    struct rtc_time_reading reading = {0};
    TRY(clock->ops.read(clock, false, &reading));
    *time = clock_time_read_as(clock, &reading);
    return STATUS_OK;
}

enum status clock_sample(struct clock *clock, int64_t expected_ns, struct clock_sample *sample)
{
    struct bus *bus = clock->rtc->bus;
    TRY(clock_require_ticks(clock, "catching a tick"));
    /* If we are held up for most of a second, the time read may not be that tick's. */
    for (int tries = 0; tries < 3; tries++) {
        TRY(clock->ops.find_tick(clock, tries ? 0 : expected_ns, &sample->tick));
        TRY(clock_read(clock, &sample->time));
        const int64_t before_ns = bus_now_ns(bus, BUS_STEADY);
        const int64_t wall_ns = bus_now_ns(bus, BUS_WALL);
        const int64_t since_ns =
            (before_ns + bus_now_ns(bus, BUS_STEADY)) / 2 - sample->tick.steady_ns;
        sample->wall_ns = wall_ns - since_ns;
        if (since_ns + sample->tick.uncertainty_ns < 800 * NS_PER_MS)
            return STATUS_OK;
    }
    return UNREACHABLE(clock->diag, "this machine is too busy to catch a tick; try again");
}

static enum status write_and_verify(struct clock *clock, const struct civil *shown,
                                    int64_t start_ns, int64_t *late_ns)
{
    struct bus *bus = clock->rtc->bus;
    const int64_t since_ns = bus_now_ns(bus, BUS_STEADY);
    struct clock_time time;
    TRY(clock->ops.write(clock, shown, start_ns));
    *late_ns = start_ns ? bus_now_ns(bus, BUS_WALL) - start_ns : 0;
    if (clock_is_dry(clock))
        return STATUS_OK;

    const enum status status = clock_read(clock, &time);
    if (status != STATUS_OK) {
        diag_within(clock->diag, status, "the time was written, but does not read back: ");
        clock->diag->explained = true;
        return status == STATUS_NO_TIME ? STATUS_MISBEHAVED : status;
    }
    const int64_t ahead_s = civil_to_seconds(&time.shown) - civil_to_seconds(shown);
    if (ahead_s >= 0 && ahead_s <= (bus_now_ns(bus, BUS_STEADY) - since_ns) / NS_PER_S + 1)
        return STATUS_OK;
    return MISBEHAVED(clock->diag, "a write did not hold: the clock reads %s, not %s",
                      civil_label(&time.shown).text, civil_label(shown).text);
}

enum status clock_write(struct clock *clock, int64_t unix_s, int64_t start_ns, int64_t *late_ns)
{
    struct bus *bus = clock->rtc->bus;
    const struct civil shown = clock_time_at(clock, unix_s).shown;
    struct plan plan = {0};
    TRY(clock->ops.plan_year(clock, shown.year, &plan));
    if (start_ns) {
        TRY(bank_restore(clock->rtc));
        bus_sleep(bus, MIN(start_ns - clock->lead_ns - bus_now_ns(bus, BUS_WALL), 2 * NS_PER_S));
    }
    TRY(store_begin(clock->store, &plan));
    return store_end(clock->store, &plan, write_and_verify(clock, &shown, start_ns, late_ns));
}

enum status clock_alarm_changed(struct clock *clock, bool armed)
{
    return clock->ops.alarm_changed ? clock->ops.alarm_changed(clock, armed) : STATUS_OK;
}
