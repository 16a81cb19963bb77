#include "clock/sync.h"

#include "clock/timescale.h"
#include "os/hostclock.h"
#include "time/zone.h"

enum status sync_set(struct clock *clock, const char *text, int64_t *unix_s)
{
    struct when when;
    int64_t late_ns;
    TRY(clock_parse_time(clock, text, hostclock_wall_ns() / NS_PER_S, false, &when));
    TRY(clock_write(clock, when.unix_s, 0, &late_ns));
    if (clock->machine && clock->machine->is_wall_clock && !clock_is_dry(clock) &&
        hostclock_set(clock->diag, when.unix_s * NS_PER_S + NS_PER_S / 2, hostclock_steady_ns()) !=
            STATUS_OK)
        diag_warn(clock->diag, "%s", clock->diag->message);
    if (clock->machine && hostclock_is_synchronised())
        diag_warn(clock->diag, "the system clock is NTP-synchronised, so the kernel will overwrite "
                               "this time with its own within 11 minutes");
    *unix_s = when.unix_s;
    return clock->adjtime.exists ? timescale_record_setting(clock, when.unix_s, 0, true)
                                 : STATUS_OK;
}

enum status sync_read_for_system(struct clock *clock, const struct limits *limits,
                                 struct clock_time *time, enum breach *breach)
{
    *breach = BREACH_NONE;
    TRY(clock_require_system(clock, "'time hctosys'"));
    TRY(clock_read(clock, time));
    /* Daylight saving or another system can move a clock on local time back. */
    *breach = limits_judge(clock, limits, "the clock", time->unix_s, clock->local ? S_PER_DAY : 0);
    return *breach ? STATUS_NO_TIME : STATUS_OK;
}

static enum status read_or_refuse(struct clock *clock, const struct limits *limits,
                                  struct clock_time *time)
{
    struct diag *diag = clock->diag;
    enum breach breach;
    const enum status status = sync_read_for_system(clock, limits, time, &breach);
    if (!breach)
        return status;
    if (breach != BREACH_NOT_BEFORE && limits_ntp_vouches(clock) &&
        llabs(time->unix_s - hostclock_wall_ns() / NS_PER_S) < SYNC_AGREEMENT_S) {
        diag_warn(diag, "%s, but NTP agrees with it; 'rtctool time systohc' resets the limit",
                  diag->message);
        clock->adjtime.adjusted_s = 0; /* drift cannot be counted from a wrong date */
        return STATUS_OK;
    }
    if (breach != BREACH_CEILING)
        diag_append(diag, ", so it has probably lost power");
    diag_append(diag, ". The system clock was left alone");
    if (breach != BREACH_NOT_BEFORE)
        diag_append(diag,
                    ". Once that is right, 'rtctool time systohc' resets the RTC and the limit");
    return status;
}

enum status sync_to_system(struct clock *clock, bool quick, const struct limits *limits,
                           struct sync_step *step)
{
    struct bus *bus = clock->rtc->bus;
    struct clock_sample sample;
    TRY(read_or_refuse(clock, limits, &sample.time));
    /* Without a tick, the middle of the second is the best guess. */
    sample.tick = (struct tick){bus_now_ns(bus, BUS_STEADY) - NS_PER_S / 2, NS_PER_S / 2};
    sample.wall_ns = bus_now_ns(bus, BUS_WALL) - NS_PER_S / 2;
    if (!quick && clock_ticks(clock))
        TRY(align_measure(clock, &sample));

    const int64_t correction_ns = adjtime_correction_ns(&clock->adjtime, sample.time.unix_s);
    const int64_t true_ns = sample.time.unix_s * NS_PER_S + correction_ns;
    *step = (struct sync_step){floor_div(true_ns + (quick ? NS_PER_S / 2 : 0), NS_PER_S),
                               true_ns - sample.wall_ns, correction_ns,
                               clock->machine && !clock_is_dry(clock)};
    if (!step->made) {
        diag_note(clock->diag, "the system clock is never set %s",
                  clock->machine ? "in a dry run" : "from a fake or an image");
        return STATUS_OK;
    }
    TRY(hostclock_set_zone(clock->diag, zone_offset(sample.time.unix_s), clock->local));
    return hostclock_set(clock->diag, true_ns, sample.tick.steady_ns);
}

/* Update adjtime even if a signal interrupted the check: the clock is already set. */
static enum status set_aligned(struct clock *clock, int64_t offset_ns, bool verify, bool calibrated,
                               struct alignment *result)
{
    const enum status status = align_set(clock, offset_ns, verify, result);
    if (!result->written)
        return status;
    TRY(timescale_record_setting(clock, result->unix_s, result->error_ns, calibrated));
    clock->diag->explained = status != STATUS_OK;
    return diag_within(clock->diag, status, "the clock was set, but its ticks were not checked: ");
}

/* At boot the kernel copied the RTC, so a wrong RTC has usually made the system clock wrong too. */
static enum status require_right_system(const struct clock *clock, struct limits limits)
{
    const int64_t now_s = bus_now_ns(clock->rtc->bus, BUS_WALL) / NS_PER_S;
    limits.use_floor = limits.use_floor && !limits_ntp_vouches(clock);
    if (limits.use_floor && clock->machine && hostclock_runs_from_floor())
        return FAIL(clock->diag, STATUS_NO_TIME,
                    "nothing has set the system clock since systemd guessed it at boot, so the RTC "
                    "was left alone");
    if (!limits_judge(clock, &limits, "the system clock", now_s, 0))
        return STATUS_OK;
    diag_append(clock->diag, ", so the RTC was left alone. If the limit is what is wrong, 'rtctool "
                             "time systohc' with no limit resets it");
    return STATUS_NO_TIME;
}

enum status sync_from_system(struct clock *clock, bool verify, bool update_drift,
                             const struct limits *limits, struct alignment *result)
{
    TRY(require_right_system(clock, *limits));
    TRY(clock_require_system(clock, "'time systohc'"));
    if (update_drift) {
        TRY(timescale_require_saving(clock, "--update-drift"));
        TRY(timescale_learn_drift(clock));
    }
    return set_aligned(clock, 0, verify, true, result);
}

enum status sync_adjust(struct clock *clock, int64_t *correction_ns, struct alignment *result)
{
    struct clock_sample sample;
    *result = (struct alignment){0};
    TRY(timescale_require_file(clock, "'time adjust'"));
    TRY(clock_read(clock, &sample.time));
    *correction_ns = adjtime_correction_ns(&clock->adjtime, sample.time.unix_s);
    if (llabs(*correction_ns) < NS_PER_MS)
        return STATUS_OK;
    TRY(align_measure(clock, &sample));
    return set_aligned(clock, align_offset_ns(&sample) + *correction_ns, false, false, result);
}
