/* Comparing a clock with the system's, and setting it so that its ticks fall on the second. */
#pragma once

#include "clock/clock.h"

/* Reads the clock, to fail early, and then times a tick. An imprecise timing is tried again. */
enum status align_measure(struct clock *clock, struct clock_sample *sample);

/* Positive if the clock is ahead of the system's. */
int64_t align_offset_ns(const struct clock_sample *sample);

struct alignment {
    bool written;   /* even if a later step failed */
    int64_t unix_s; /* what was written */
    bool measured;
    int64_t error_ns; /* if measured: positive is ahead */
};

/*
 * Sets the clock to the system's time plus `offset_ns`. The result is measured if `verify` is set,
 * and always on a chip whose first tick is not known to come after 500 ms.
 */
enum status align_set(struct clock *clock, int64_t offset_ns, bool verify,
                      struct alignment *result);
