/* Measuring a clock's rate: a line fitted through many of its ticks. */
#pragma once

#include "clock/clock.h"

#define DRIFT_SHORTEST_NS (3 * NS_PER_S)
#define DRIFT_LONGEST_NS (30 * S_PER_DAY * NS_PER_S)

struct drift {
    int64_t ppb;       /* parts in a billion; positive runs fast */
    int64_t error_ppb; /* one standard error */
    unsigned ticks;
};

enum status drift_measure(struct clock *clock, int64_t span_ns, struct drift *drift);
