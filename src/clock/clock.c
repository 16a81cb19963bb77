#include "clock/clock.h"

#include "base/interrupt.h"
#include "chip/rtc_time.h"
#include "store/clock_bytes.h"
#include "time/zone.h"

#define WRITING_LEAD_NS (10 * NS_PER_MS)
#define KERNEL_NAP_NS (250 * NS_PER_US)

struct civil clock_to_shown(const struct clock *clock, int64_t unix_s)
{
    return clock->local ? zone_to_local(unix_s) : civil_from_seconds(unix_s);
}

int64_t clock_to_unix(const struct clock *clock, const struct civil *shown)
{
    int64_t unix_s = civil_to_seconds(shown);
    if (clock->local)
        zone_from_local(shown, &unix_s);
    return unix_s;
}

static void warn_of_oddities(const struct clock *clock, const struct rtc_time_reading *reading)
{
    const struct rtc *rtc = clock->store->rtc;
    int64_t unix_s;
    if (reading->century_ignored)
        diag_warn(rtc->diag,
                  "the century byte at %s is garbage, so the year is taken from the window %d-%d",
                  location_label(rtc->century).text, YEAR_FIRST, YEAR_LAST_IN_WINDOW);
    if (reading->hour_misfiled)
        diag_warn(rtc->diag,
                  "the hour is a 24-hour value under the 12-hour flag, and is read as such");
    const enum zone_fit fit = clock->local ? zone_from_local(&reading->time, &unix_s) : ZONE_UNIQUE;
    if (fit != ZONE_UNIQUE)
        diag_warn(rtc->diag, "the clock shows %s, a local time that is %s: taking it as %s",
                  civil_label(&reading->time).text,
                  fit == ZONE_SKIPPED
                      ? "skipped when the clocks go forward; it has not been moved on yet"
                      : "repeated when the clocks go back; the first of the two is chosen",
                  zone_label(unix_s).text);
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

enum status clock_read_kernel(struct clock *clock, struct civil *time)
{
    bool says_20 = false;
    TRY(kernel_read_time(clock->kernel, time));
    if (time->year < 2000)
        TRY(century_says_20(clock->store->rtc, &says_20));
    time->year += says_20 ? 100 : 0;
    return STATUS_OK;
}

enum status clock_read(struct clock *clock, struct clock_time *time)
{
    struct rtc_time_reading reading = {0};
    TRY(clock->kernel ? clock_read_kernel(clock, &reading.time)
                      : rtc_time_read(clock->store->rtc, &reading));
    if (!clock->warned)
        warn_of_oddities(clock, &reading);
    clock->warned = true;
    *time = (struct clock_time){reading.time, clock_to_unix(clock, &reading.time)};
    return STATUS_OK;
}

struct kernel_ticks {
    struct tick_source source;
    struct kernel_rtc *kernel;
};

/* Polling beats the driver's update interrupt, which it emulates with a timer of up to 1/64 s. */
static enum status glance_at_kernel(const struct tick_source *source, struct glance *glance)
{
    struct civil time;
    TRY(kernel_read_time(((const struct kernel_ticks *)source)->kernel, &time));
    *glance = (struct glance){(uint8_t)time.second, false};
    return STATUS_OK;
}

static enum status find_tick(struct clock *clock, int64_t expected_ns, struct tick *tick)
{
    struct rtc *rtc = clock->store->rtc;
    if (rtc->bus->traits.frozen)
        return FAIL(
            rtc->diag, STATUS_UNSUPPORTED,
            "an image is frozen in time, and never ticks; 'rtctool fake create NEW --from IMAGE' "
            "brings it to life");
    if (!clock->kernel)
        return tick_find_on(rtc, expected_ns, tick);
    /* The PC's driver holds a read back while UIP is up, so one that returns is not that near. */
    const int64_t warning_ns = clock->kernel->is_cmos ? 244 * NS_PER_US : 0;
    const struct kernel_ticks ticks = {
        {rtc->bus, glance_at_kernel, NULL, warning_ns, KERNEL_NAP_NS}, clock->kernel};
    return tick_find(&ticks.source, expected_ns, tick);
}

enum status clock_sample(struct clock *clock, int64_t expected_ns, struct clock_sample *sample)
{
    struct bus *bus = clock->store->rtc->bus;
    /* If we are held up for most of a second, the time read may not be that tick's. */
    for (int tries = 0; tries < 3; tries++) {
        TRY(find_tick(clock, tries ? 0 : expected_ns, &sample->tick));
        TRY(clock_read(clock, &sample->time));
        const int64_t before_ns = bus_now_ns(bus, BUS_STEADY);
        const int64_t wall_ns = bus_now_ns(bus, BUS_WALL);
        const int64_t since_ns =
            (before_ns + bus_now_ns(bus, BUS_STEADY)) / 2 - sample->tick.steady_ns;
        sample->wall_ns = wall_ns - since_ns;
        if (since_ns + sample->tick.uncertainty_ns < 800 * NS_PER_MS)
            return STATUS_OK;
    }
    return FAIL(bus->diag, STATUS_UNREACHABLE,
                "this machine is too busy to catch a tick; try again");
}

static enum status verify(struct clock *clock, const struct civil *written, int64_t since_ns)
{
    struct rtc *rtc = clock->store->rtc;
    struct clock_time time;
    if (rtc->bus->traits.dry_run)
        return STATUS_OK;
    const enum status status = clock_read(clock, &time);
    if (status != STATUS_OK) {
        diag_prefix(rtc->diag, "the time was written, but does not read back: ");
        rtc->diag->explained = true;
        return status == STATUS_NO_TIME ? STATUS_MISBEHAVED : status;
    }
    const int64_t ahead_s = civil_to_seconds(&time.shown) - civil_to_seconds(written);
    if (ahead_s >= 0 && ahead_s <= (bus_now_ns(rtc->bus, BUS_STEADY) - since_ns) / NS_PER_S + 1)
        return STATUS_OK;
    return FAIL(rtc->diag, STATUS_MISBEHAVED, "a write did not hold: the clock reads %s, not %s",
                civil_label(&time.shown).text, civil_label(written).text);
}

static enum status write_and_verify(struct clock *clock, const struct civil *shown,
                                    int64_t start_ns, int64_t *late_ns)
{
    struct rtc *rtc = clock->store->rtc;
    const int64_t since_ns = bus_now_ns(rtc->bus, BUS_STEADY);
    if (clock->kernel && start_ns)
        bus_wait_until(rtc->bus, start_ns);
    TRY(clock->kernel ? kernel_write_time(clock->kernel, shown)
                      : rtc_time_write(rtc, shown, start_ns));
    *late_ns = start_ns ? bus_now_ns(rtc->bus, BUS_WALL) - start_ns : 0;
    return verify(clock, shown, since_ns);
}

static enum status plan_year(struct clock *clock, int year, struct plan *plan)
{
    struct rtc *rtc = clock->store->rtc;
    bool says_20;
    plan->count = 0;
    if (!clock->kernel || clock->kernel_keeps_century || year < YEAR_FIRST || year > YEAR_LAST) {
        TRY(rtc_check_year(rtc, year));
        return clock_bytes_plan_century(clock->store, year, plan);
    }
    TRY(century_says_20(rtc, &says_20));
    if (clock->kernel->is_cmos && (year > YEAR_LAST_IN_WINDOW || (year < 2000 && says_20)))
        return FAIL(
            rtc->diag, STATUS_USAGE,
            "the kernel's driver keeps no century on this machine, so %d would not read back",
            year);

    /* It drops writes to ACPI's century all the same, so only another byte can be kept in step. */
    const uint16_t acpis = rtc->century;
    if (acpis && year >= 2000 && !says_20)
        diag_warn(rtc->diag,
                  "the kernel's driver will not move the century at %02x on, so the BIOS "
                  "may read another year: that takes the ports (--backend ioperm)",
                  acpis);
    return acpis ? STATUS_OK : clock_bytes_plan_century(clock->store, year, plan);
}

enum status clock_write(struct clock *clock, int64_t unix_s, int64_t start_ns, int64_t *late_ns)
{
    struct rtc *rtc = clock->store->rtc;
    const struct civil shown = clock_to_shown(clock, unix_s);
    struct plan plan;
    if (!clock->kernel)
        TRY(rtc_require_registers(rtc, "setting the time"));
    TRY(plan_year(clock, shown.year, &plan));
    if (start_ns) {
        TRY(bank_restore(rtc));
        bus_sleep(rtc->bus,
                  MIN(start_ns - WRITING_LEAD_NS - bus_now_ns(rtc->bus, BUS_WALL), 2 * NS_PER_S));
    }

    TRY(store_begin(clock->store, &plan));
    const enum status status = write_and_verify(clock, &shown, start_ns, late_ns);
    if (status != STATUS_OK)
        return store_abandon(clock->store, &plan, status);
    return store_commit(clock->store, &plan);
}

int64_t clock_first_tick_ns(const struct clock *clock)
{
    return clock->kernel && !clock->kernel->is_cmos ? NS_PER_S : NS_PER_S / 2;
}

enum divider_kind clock_divider(const struct clock *clock)
{
    const enum divider_kind chips = clock->store->rtc->divider;
    /* The kernel makes its own choice about resetting the divider. */
    return clock->kernel && (!clock->kernel->is_cmos || chips != DIVIDER_500MS) ? DIVIDER_UNSURE
                                                                                : chips;
}
