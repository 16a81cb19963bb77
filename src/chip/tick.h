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
    /* A slower read that is never wrong. NULL if a glance is reliable already. */
    enum status (*read_second)(const struct tick_source *source, uint8_t *second);
    int64_t warning_ns; /* the least time to a tick, after a glance that is not `imminent` */
    int64_t nap_ns;     /* the sleep between glances */
};

struct tick {
    int64_t steady_ns;      /* the best estimate, on BUS_STEADY */
    int64_t uncertainty_ns; /* plus or minus */
};

/*
 * Waits for the next tick. If the caller knows when to expect it, `expected_ns` is the moment on
 * BUS_STEADY from which to poll without sleeping; otherwise it is 0.
 */
enum status tick_find(const struct tick_source *source, int64_t expected_ns, struct tick *tick);

/* The same, on a chip's registers. */
enum status tick_find_on(struct rtc *rtc, int64_t expected_ns, struct tick *tick);
