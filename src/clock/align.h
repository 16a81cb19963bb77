/* Comparing a clock with the system's, and setting it so that its ticks fall on the second. */
#pragma once

#include "clock/clock.h"

/* Checks the clock at once, then catches a tick, trying again if it was caught badly. */
enum status align_measure(struct clock *clock, struct clock_sample *sample);

/* Positive if the clock is ahead of the system's. */
int64_t align_offset_ns(const struct clock_sample *sample);

struct alignment {
    bool written;   /* even if a later step failed */
    int64_t unix_s; /* what was written */
    bool measured;
    int64_t error_ns; /* if measured: positive is ahead */
};

/* Sets the clock to the system's plus `offset_ns`. A chip of unsure phase is always measured. */
enum status align_set(struct clock *clock, int64_t offset_ns, bool verify,
                      struct alignment *result);
