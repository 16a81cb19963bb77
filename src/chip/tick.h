/* Catching the moment at which the seconds change, while mostly asleep. */
#pragma once

#include "chip/rtc.h"

/* One quick look at a clock. */
struct glance {
    uint8_t second; /* in any encoding: it is only compared */
    bool imminent;  /* UIP: the second is about to change */
};

struct tick_source {
    struct bus *bus; /* for time and sleep */
    enum status (*glance)(const struct tick_source *source, struct glance *glance);
    /* A slower look that cannot be wrong. NULL if a glance is as good. */
    enum status (*read_second)(const struct tick_source *source, uint8_t *second);
    int64_t warning_ns; /* no tick comes this soon after a glance that is not imminent */
    int64_t nap_ns;     /* the sleep between glances */
};

struct tick {
    int64_t steady_ns;      /* the best estimate, on BUS_STEADY */
    int64_t uncertainty_ns; /* either way */
};

/*
 * Waits for the next tick. Unless `expected_ns` is 0, it is when on BUS_STEADY to start
 * spinning instead of napping.
 */
enum status tick_find(const struct tick_source *source, int64_t expected_ns, struct tick *tick);

/* The same, on a chip's registers. */
enum status tick_find_on(struct rtc *rtc, int64_t expected_ns, struct tick *tick);
