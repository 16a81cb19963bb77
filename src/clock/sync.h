/* Setting the clock from a time or from the system clock, and the system clock from it. */
#pragma once

#include "clock/align.h"

/* `text` is a typed time. "now" and spans count from the system clock. */
enum status sync_set(struct clock *clock, const char *text, int64_t *unix_s);

struct sync_step {
    int64_t unix_s, step_ns, correction_ns;
    bool made; /* the system clock was set: never in a dry run, or from a fake or an image */
};

/*
 * A moment that has certainly passed, so that a clock that reads earlier is wrong. It is the latest
 * of the adjtime file's last update, hostclock_floor_s() and the start of 2020.
 */
int64_t sync_floor_s(const struct clock *clock);

/*
 * Refuses a system clock that systemd started from its floor at boot, and that nothing has set
 * since.
 */
enum status sync_require_set_system(const struct clock *clock);

/* A `quick` step does not wait for a tick. A clock that is before `not_before_s` is refused. */
enum status sync_to_system(struct clock *clock, bool quick, int64_t not_before_s,
                           struct sync_step *step);

/* A system clock that is before `not_before_s` is refused. */
enum status sync_from_system(struct clock *clock, bool verify, bool update_drift,
                             int64_t not_before_s, struct alignment *result);

/* Corrects the clock for its known drift. If that is too small to matter, nothing is `written`. */
enum status sync_adjust(struct clock *clock, int64_t *correction_ns, struct alignment *result);
