/* A clock's adjtime file: reading its timescale, and keeping its drift in step. */
#pragma once

#include "clock/clock.h"

enum timescale { TIMESCALE_FROM_FILE, TIMESCALE_UTC, TIMESCALE_LOCAL };

/* Only commands that deal in times depend on it. After a failure the clock is still usable. */
enum status timescale_load(struct clock *clock, enum timescale told);

/* STATUS_USAGE, naming `what`, if the clock has no such file. */
enum status timescale_require_file(struct clock *clock, const char *what);

/* Due whenever the clock is set: drift counts from the moment when it was last right. */
enum status timescale_record_setting(struct clock *clock, int64_t unix_s, int64_t error_ns,
                                     bool calibrated);

/* Takes a new factor from how far the clock has strayed. The next record saves it. */
enum status timescale_learn_drift(struct clock *clock);

enum status timescale_save_drift(struct clock *clock, int64_t factor_us);
