#include "clock/align.h"

#define ROUGH_TICK_NS (2 * NS_PER_MS)
#define PLANNING_NS (5 * NS_PER_MS)
#define TOO_LATE_NS (5 * NS_PER_MS)
#define WRONG_PHASE_NS (50 * NS_PER_MS)

enum { MOST_TRIES = 3 };

enum status align_measure(struct clock *clock, struct clock_sample *sample)
{
    TRY(clock_read(clock, &sample->time));
    TRY(clock_sample(clock, 0, sample));
    for (int tries = 1; tries < MOST_TRIES && sample->tick.uncertainty_ns > ROUGH_TICK_NS; tries++)
        TRY(clock_sample(clock, 0, sample));
    return STATUS_OK;
}

int64_t align_offset_ns(const struct clock_sample *sample)
{
    return sample->time.unix_s * NS_PER_S - sample->wall_ns;
}

static enum status write_time(struct clock *clock, int64_t unix_s, int64_t start_ns,
                              int64_t *late_ns, struct alignment *result)
{
    TRY(clock_write(clock, unix_s, start_ns, late_ns));
    *result = (struct alignment){.written = true, .unix_s = unix_s};
    return STATUS_OK;
}

/*
 * Writes a second S, and starts the clock `first_tick_ns` before it should turn to S + 1. S is
 * chosen before the sleep, so waking late costs only the delay, and never a whole second more.
 */
static enum status write_in_phase(struct clock *clock, int64_t offset_ns, int64_t first_tick_ns,
                                  struct alignment *result)
{
    struct bus *bus = clock->rtc->bus;
    int64_t late_ns = 0;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        const int64_t soonest_ns =
            bus_now_ns(bus, BUS_WALL) + offset_ns + PLANNING_NS + clock->lead_ns;
        const int64_t unix_s = floor_div(soonest_ns + first_tick_ns, NS_PER_S);
        TRY(write_time(clock, unix_s, (unix_s + 1) * NS_PER_S - first_tick_ns - offset_ns, &late_ns,
                       result));
        if (llabs(late_ns) < TOO_LATE_NS)
            return STATUS_OK;
        clock->lead_ns *= 3; /* this may be a slow machine */
    }
    diag_warn(bus->diag, "this machine is busy: the clock was started up to %lld ms late",
              (long long)(late_ns / NS_PER_MS));
    return STATUS_OK;
}

static enum status measure(struct clock *clock, int64_t offset_ns, struct alignment *result,
                           struct clock_sample *sample)
{
    /* Count on from the time that was written: a local time can be ambiguous in the autumn. */
    const struct civil written = clock_time_at(clock, result->unix_s).shown;
    TRY(align_measure(clock, sample));
    sample->time.unix_s =
        result->unix_s + civil_to_seconds(&sample->time.shown) - civil_to_seconds(&written);
    result->measured = true;
    result->error_ns = align_offset_ns(sample) - offset_ns;
    return STATUS_OK;
}

/* For a chip whose ticks cannot be moved: sets it to the nearest second. */
static enum status settle_for_nearest(struct clock *clock, int64_t offset_ns,
                                      struct alignment *result, struct clock_sample *sample)
{
    int64_t late_ns;
    if (llabs(result->error_ns) > NS_PER_S / 2) {
        TRY(write_time(clock, floor_div(sample->wall_ns + offset_ns + NS_PER_S / 2, NS_PER_S), 0,
                       &late_ns, result));
        TRY(measure(clock, offset_ns, result, sample));
    }
    diag_note(clock->diag, "this chip's ticks cannot be moved, so it stays %s%s s off",
              result->error_ns < 0 ? "" : "+", label_fixed(result->error_ns / NS_PER_MS, 3).text);
    return STATUS_OK;
}

enum status align_set(struct clock *clock, int64_t offset_ns, bool verify, struct alignment *result)
{
    const enum divider_kind divider = clock->divider;
    int64_t first_tick_ns = clock->first_tick_ns;
    struct clock_sample sample;
    *result = (struct alignment){0};

    TRY(write_in_phase(clock, offset_ns, first_tick_ns, result));
    if (clock_is_dry(clock) || !clock_ticks(clock) || (!verify && divider == DIVIDER_500MS))
        return STATUS_OK;
    TRY(measure(clock, offset_ns, result, &sample));
    if (llabs(result->error_ns) > WRONG_PHASE_NS && divider != DIVIDER_NONE) {
        first_tick_ns -= result->error_ns;
        TRY(write_in_phase(clock, offset_ns, first_tick_ns, result));
        TRY(measure(clock, offset_ns, result, &sample));
    }
    return llabs(result->error_ns) > WRONG_PHASE_NS
               ? settle_for_nearest(clock, offset_ns, result, &sample)
               : STATUS_OK;
}
