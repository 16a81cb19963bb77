#include "clock/timescale.h"

#include "base/number.h"
#include "clock/align.h"
#include "os/hostclock.h"
#include "time/zone.h"

#define SHORTEST_CALIBRATION_S (4 * S_PER_HOUR)

enum status timescale_load(struct clock *clock, enum timescale told)
{
    if (hostclock_unknown_zone())
        diag_warn(clock->diag, "TZ=%.60s names no time zone here, so local time is taken to be UTC",
                  hostclock_unknown_zone());
    const enum status status =
        clock->adjfile ? adjtime_load(clock->diag, clock->adjfile, &clock->adjtime) : STATUS_OK;
    if (status != STATUS_OK)
        diag_append(clock->diag, "; mend it, or do without it: --adjfile /dev/null");
    clock->local = told ? told == TIMESCALE_LOCAL : status == STATUS_OK && clock->adjtime.local;
    clock->timescale_source = status != STATUS_OK     ? "assumed"
                              : told                  ? (clock->local ? "--localtime" : "--utc")
                              : clock->adjtime.exists ? clock->adjfile
                                                      : "default";
    if (!told && !clock->adjtime.exists && clock->machine && clock->machine->is_wall_clock) {
        clock->local = true;
        clock->timescale_source = "wall clock";
    }
    return status;
}

enum status timescale_require_file(struct clock *clock, const char *what)
{
    if (clock->adjfile)
        return STATUS_OK;
    return BAD_INPUT(clock->diag,
                     "%s needs --adjfile FILE here: a fake or an image never uses /etc/adjtime",
                     what);
}

enum status timescale_require_saving(struct clock *clock, const char *what)
{
    if (clock->machine && clock->machine->timer_is_unfit)
        return UNSUPPORTED(clock->diag,
                           "%s is refused under Windows, whose timer is too rough to measure a "
                           "drift by: leave Windows first",
                           what);
    return timescale_require_file(clock, what);
}

static enum status save(struct clock *clock)
{
    if (!clock->adjfile || clock_is_dry(clock))
        return STATUS_OK;
    if (clock->adjtime.exists && clock->adjtime.local != clock->local)
        diag_note(clock->diag, "%s now says %s", clock->adjfile, clock->local ? "LOCAL" : "UTC");
    clock->adjtime.local = clock->local;
    return adjtime_save(clock->diag, clock->adjfile, &clock->adjtime);
}

enum status timescale_record_setting(struct clock *clock, int64_t unix_s, int64_t error_ns,
                                     bool calibrated)
{
    clock->adjtime.adjusted_s = unix_s;
    clock->adjtime.remainder_us =
        llabs(error_ns) > 50 * NS_PER_MS ? round_div(-error_ns, NS_PER_US) : 0;
    if (calibrated)
        clock->adjtime.calibrated_s = unix_s;
    const enum status status = save(clock);
    clock->diag->explained = status != STATUS_OK;
    return diag_within(clock->diag, status, "the clock was set, but ");
}

enum status timescale_record_change(struct clock *clock)
{
    return clock->adjtime.local == clock->local ? STATUS_OK : save(clock);
}

/* Adds to the factor the error that it does not explain, divided by the time since calibration. */
enum status timescale_learn_drift_at(struct clock *clock, int64_t offset_ns)
{
    struct adjtime *adjtime = &clock->adjtime;
    struct clock_sample sample = {0};
    const enum status status = align_measure(clock, &sample);
    if (status != STATUS_OK && status != STATUS_NO_TIME)
        return status;
    sample.wall_ns += offset_ns;
    const int64_t since_s =
        status == STATUS_OK ? sample.wall_ns / NS_PER_S - adjtime->calibrated_s : 0;
    if (adjtime->calibrated_s <= 0 || since_s < SHORTEST_CALIBRATION_S) {
        diag_note(
            clock->diag,
            "the drift was not updated: that takes a clock that was set at least 4 hours ago");
        return STATUS_OK;
    }
    const int32_t zone_s = zone_offset(sample.wall_ns / NS_PER_S);
    if (clock->local && (zone_offset(adjtime->calibrated_s) != zone_s ||
                         zone_offset(sample.time.unix_s) != zone_s)) {
        diag_note(clock->diag,
                  "the drift was not updated: the zone's offset has changed meanwhile");
        return STATUS_OK;
    }
    const int64_t ahead_us =
        (align_offset_ns(&sample) + adjtime_correction_ns(adjtime, sample.time.unix_s)) / NS_PER_US;
    const int64_t factor_us = adjtime->factor_us - ahead_us / since_s * S_PER_DAY -
                              round_div(ahead_us % since_s * S_PER_DAY, since_s);
    if (llabs(factor_us) > ADJTIME_MAX_FACTOR_US)
        diag_warn(clock->diag, "the drift was not updated: no crystal is off by %lld s a day",
                  (long long)round_div(factor_us, 1000000));
    else
        adjtime->factor_us = factor_us;
    return STATUS_OK;
}

enum status timescale_save_drift(struct clock *clock, int64_t factor_us)
{
    struct clock_time now;
    if (llabs(factor_us) > ADJTIME_MAX_FACTOR_US)
        return MISBEHAVED(clock->diag, "not saving a drift of %lld s a day: the crystal is faulty",
                          (long long)round_div(-factor_us, 1000000));
    TRY(clock_read(clock, &now));
    clock->adjtime.factor_us = factor_us;
    if (clock->adjtime.adjusted_s <= 0)
        clock->adjtime.adjusted_s = now.unix_s;
    const int64_t out_s = now.unix_s + (adjtime_correction_ns(&clock->adjtime, now.unix_s) -
                                        bus_now_ns(clock->rtc->bus, BUS_WALL)) /
                                           NS_PER_S;
    if (llabs(out_s) > 2)
        diag_warn(clock->diag,
                  "with this drift, counted from its last setting, the clock is %lld s "
                  "out. 'rtctool time systohc' starts the count afresh",
                  (long long)out_s);
    return save(clock);
}
