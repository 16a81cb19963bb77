/* A clock's adjtime file: reading its timescale, and keeping its drift in step. */
#pragma once

#include "clock/clock.h"

enum timescale { TIMESCALE_FROM_FILE, TIMESCALE_UTC, TIMESCALE_LOCAL };

/*
 * Loads the adjtime file, and decides between UTC and local time. After a failure the clock is
 * still usable, for the commands that do not depend on the timescale.
 */
enum status timescale_load(struct clock *clock, enum timescale told);

/* STATUS_USAGE, naming `what`, if the clock has no such file. */
enum status timescale_require_file(struct clock *clock, const char *what);

/* The same for `what` that would save a drift, which also takes a timer that can be trusted. */
enum status timescale_require_saving(struct clock *clock, const char *what);

/* Call this whenever the clock is set, since drift counts from that moment. */
enum status timescale_record_setting(struct clock *clock, int64_t unix_s, int64_t error_ns,
                                     bool calibrated);

/* Saves the file if it names the other timescale. A missing file counts as UTC. */
enum status timescale_record_change(struct clock *clock);

/*
 * Works out a new drift factor from the clock's error. timescale_record_setting() saves it. The
 * true time is the system's plus `offset_ns`.
 */
enum status timescale_learn_drift_at(struct clock *clock, int64_t offset_ns);

static inline enum status timescale_learn_drift(struct clock *clock)
{
    return timescale_learn_drift_at(clock, 0);
}

enum status timescale_save_drift(struct clock *clock, int64_t factor_us);
