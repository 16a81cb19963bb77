#include "sync/keeper.h"

#include "base/interrupt.h"
#include "base/zone.h"
#include "chip/clock.h"
#include "store/clockram.h"

#define WRITING_LEAD_NS (10 * NS_PER_MS)
#define KERNEL_NAP_NS (250 * NS_PER_US)

struct civil keeper_to_shown(const struct keeper *keeper, int64_t unix_s)
{
    return keeper->local ? zone_to_local(unix_s) : civil_from_seconds(unix_s);
}

int64_t keeper_to_unix(const struct keeper *keeper, const struct civil *shown)
{
    int64_t unix_s = civil_to_seconds(shown);
    if (keeper->local)
        zone_from_local(shown, &unix_s);
    return unix_s;
}

static void warn_of_oddities(const struct keeper *keeper, const struct clock_reading *reading)
{
    const struct rtc *rtc = keeper->store->rtc;
    int64_t unix_s;
    if (reading->century_ignored)
        diag_warn(rtc->diag,
                  "the century byte at %s is garbage, so the year is taken from the window %d-%d",
                  location_label(rtc->century).text, YEAR_FIRST, YEAR_LAST_IN_WINDOW);
    if (reading->hour_misfiled)
        diag_warn(rtc->diag,
                  "the hour is a 24-hour value under the 12-hour flag, and is read as such");
    const enum zone_fit fit =
        keeper->local ? zone_from_local(&reading->time, &unix_s) : ZONE_UNIQUE;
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

enum status keeper_read_kernel(struct keeper *keeper, struct civil *time)
{
    bool says_20 = false;
    TRY(kernel_read_time(keeper->kernel, time));
    if (time->year < 2000)
        TRY(century_says_20(keeper->store->rtc, &says_20));
    time->year += says_20 ? 100 : 0;
    return STATUS_OK;
}

enum status keeper_read(struct keeper *keeper, struct keeper_time *time)
{
    struct clock_reading reading = {0};
    TRY(keeper->kernel ? keeper_read_kernel(keeper, &reading.time)
                       : clock_read(keeper->store->rtc, &reading));
    if (!keeper->warned)
        warn_of_oddities(keeper, &reading);
    keeper->warned = true;
    *time = (struct keeper_time){reading.time, keeper_to_unix(keeper, &reading.time)};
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

static enum status find_tick(struct keeper *keeper, int64_t expected_ns, struct tick *tick)
{
    struct rtc *rtc = keeper->store->rtc;
    if (rtc->bus->traits.frozen)
        return FAIL(
            rtc->diag, STATUS_UNSUPPORTED,
            "an image is frozen in time, and never ticks; 'rtctool fake create NEW --from IMAGE' "
            "brings it to life");
    if (!keeper->kernel)
        return tick_find_on(rtc, expected_ns, tick);
    /* The PC's driver holds a read back while UIP is up, so one that returns is not that near. */
    const int64_t warning_ns = keeper->kernel->is_cmos ? 244 * NS_PER_US : 0;
    const struct kernel_ticks ticks = {
        {rtc->bus, glance_at_kernel, NULL, warning_ns, KERNEL_NAP_NS}, keeper->kernel};
    return tick_find(&ticks.source, expected_ns, tick);
}

enum status keeper_sample(struct keeper *keeper, int64_t expected_ns, struct keeper_sample *sample)
{
    struct bus *bus = keeper->store->rtc->bus;
    /* If we are held up for most of a second, the time read may not be that tick's. */
    for (int tries = 0; tries < 3; tries++) {
        TRY(find_tick(keeper, tries ? 0 : expected_ns, &sample->tick));
        TRY(keeper_read(keeper, &sample->time));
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

static enum status verify(struct keeper *keeper, const struct civil *written, int64_t since_ns)
{
    struct rtc *rtc = keeper->store->rtc;
    struct keeper_time time;
    if (rtc->bus->traits.dry_run)
        return STATUS_OK;
    const enum status status = keeper_read(keeper, &time);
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

static enum status write_and_verify(struct keeper *keeper, const struct civil *shown,
                                    int64_t start_ns, int64_t *late_ns)
{
    struct rtc *rtc = keeper->store->rtc;
    const int64_t since_ns = bus_now_ns(rtc->bus, BUS_STEADY);
    if (keeper->kernel && start_ns)
        bus_wait_until(rtc->bus, start_ns);
    TRY(keeper->kernel ? kernel_write_time(keeper->kernel, shown)
                       : clock_write(rtc, shown, start_ns));
    *late_ns = start_ns ? bus_now_ns(rtc->bus, BUS_WALL) - start_ns : 0;
    return verify(keeper, shown, since_ns);
}

static enum status plan_year(struct keeper *keeper, int year, struct plan *plan)
{
    struct rtc *rtc = keeper->store->rtc;
    bool says_20;
    plan->count = 0;
    if (!keeper->kernel || keeper->kernel_keeps_century || year < YEAR_FIRST || year > YEAR_LAST) {
        TRY(clock_check_year(rtc, year));
        return clockram_plan_century(keeper->store, year, plan);
    }
    TRY(century_says_20(rtc, &says_20));
    if (keeper->kernel->is_cmos && (year > YEAR_LAST_IN_WINDOW || (year < 2000 && says_20)))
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
    return acpis ? STATUS_OK : clockram_plan_century(keeper->store, year, plan);
}

enum status keeper_write(struct keeper *keeper, int64_t unix_s, int64_t start_ns, int64_t *late_ns)
{
    struct rtc *rtc = keeper->store->rtc;
    const struct civil shown = keeper_to_shown(keeper, unix_s);
    struct plan plan;
    if (!keeper->kernel)
        TRY(rtc_require_registers(rtc, "setting the time"));
    TRY(plan_year(keeper, shown.year, &plan));
    if (start_ns) {
        TRY(rtc_rest(rtc));
        bus_sleep(rtc->bus,
                  MIN(start_ns - WRITING_LEAD_NS - bus_now_ns(rtc->bus, BUS_WALL), 2 * NS_PER_S));
    }

    TRY(store_begin(keeper->store, &plan));
    const enum status status = write_and_verify(keeper, &shown, start_ns, late_ns);
    if (status != STATUS_OK)
        return store_abandon(keeper->store, &plan, status);
    return store_commit(keeper->store, &plan);
}

int64_t keeper_first_tick_ns(const struct keeper *keeper)
{
    return keeper->kernel && !keeper->kernel->is_cmos ? NS_PER_S : NS_PER_S / 2;
}

enum divider_kind keeper_divider(const struct keeper *keeper)
{
    const enum divider_kind chips = keeper->store->rtc->divider;
    /* The kernel makes its own choice about resetting the divider. */
    return keeper->kernel && (!keeper->kernel->is_cmos || chips != DIVIDER_500MS) ? DIVIDER_UNSURE
                                                                                  : chips;
}
