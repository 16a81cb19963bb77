#include "commands/adjfile.h"

#include <stdlib.h>

#include "clock/align.h"
#include "time/zone.h"

#define SHORTEST_CALIBRATION_S (4 * S_PER_HOUR)

static enum status save_adjtime(struct call *call)
{
    struct target *target = call->target;
    if (!target->adjfile || call_is_dry(call))
        return STATUS_OK;
    if (target->adjtime.exists && target->adjtime.local != call->clock->local)
        diag_note(&call->diag, "%s now says %s", target->adjfile,
                  call->clock->local ? "LOCAL" : "UTC");
    target->adjtime.local = call->clock->local;
    call->acts = true;
    return adjtime_save(&call->diag, target->adjfile, &target->adjtime);
}

enum status adjfile_record_setting(struct call *call, int64_t unix_s, int64_t error_ns,
                                   bool calibrated)
{
    struct adjtime *adjtime = &call->target->adjtime;
    adjtime->adjusted_s = unix_s;
    adjtime->remainder_s = llabs(error_ns) > 50 * NS_PER_MS ? (double)-error_ns / NS_PER_S : 0;
    if (calibrated)
        adjtime->calibrated_s = unix_s;
    const enum status status = save_adjtime(call);
    if (status != STATUS_OK)
        diag_prefix(&call->diag, "the clock was set, but ");
    call->diag.explained = true;
    return status;
}

enum status adjfile_require(struct call *call, const char *what)
{
    if (call->target->adjfile)
        return STATUS_OK;
    return FAIL(&call->diag, STATUS_USAGE,
                "%s needs --adjfile FILE here: a fake or an image never uses " ADJTIME_PATH, what);
}

/* What the known drift does not explain, spread over the time since the clock was last right. */
enum status adjfile_learn_drift(struct call *call)
{
    struct adjtime *adjtime = &call->target->adjtime;
    struct clock_sample sample;
    const enum status status = align_measure(call->clock, &sample);
    if (status != STATUS_OK && status != STATUS_NO_TIME)
        return status;
    const int64_t since_s =
        status == STATUS_OK ? sample.wall_ns / NS_PER_S - adjtime->calibrated_s : 0;
    if (adjtime->calibrated_s <= 0 || since_s < SHORTEST_CALIBRATION_S) {
        diag_note(
            &call->diag,
            "the drift was not updated: that takes a clock that was set at least 4 hours ago");
        return STATUS_OK;
    }
    const int32_t zone_s = zone_offset(sample.wall_ns / NS_PER_S);
    if (call->clock->local && (zone_offset(adjtime->calibrated_s) != zone_s ||
                               zone_offset(sample.time.unix_s) != zone_s)) {
        diag_note(&call->diag,
                  "the drift was not updated: the zone's offset has changed meanwhile");
        return STATUS_OK;
    }
    const int64_t ahead_ns =
        align_offset_ns(&sample) + adjtime_correction_ns(adjtime, sample.time.unix_s);
    const double factor =
        adjtime->factor - (double)ahead_ns / NS_PER_S * S_PER_DAY / (double)since_s;
    if (factor > ADJTIME_MAX_FACTOR || factor < -ADJTIME_MAX_FACTOR)
        diag_warn(&call->diag, "the drift was not updated: %.0f s a day is no crystal's doing",
                  factor);
    else
        adjtime->factor = factor;
    return STATUS_OK;
}

enum status adjfile_save_drift(struct call *call, double factor)
{
    struct adjtime *adjtime = &call->target->adjtime;
    struct clock_time now;
    if (factor > ADJTIME_MAX_FACTOR || factor < -ADJTIME_MAX_FACTOR)
        return FAIL(&call->diag, STATUS_MISBEHAVED,
                    "not saving a drift of %.0f s a day: the crystal is faulty", -factor);
    TRY(clock_read(call->clock, &now));
    adjtime->factor = factor;
    if (adjtime->adjusted_s <= 0)
        adjtime->adjusted_s = now.unix_s;
    return save_adjtime(call);
}
