/* Setting the clock from a time or from the system clock, and the system clock from it. */
#pragma once

#include "clock/align.h"
#include "clock/limits.h"

/* Two times that are closer than this agree, where the question is which decade it is. */
enum { SYNC_AGREEMENT_S = 120 };

/* `text` is a typed time. "now" and spans count from the system clock. */
enum status sync_set(struct clock *clock, const char *text, int64_t *unix_s);

struct sync_step {
    int64_t unix_s, step_ns, correction_ns;
    bool made; /* the system clock was set: never in a dry run, or from a fake or an image */
};

/*
 * Reads a time that is fit to set the system clock from, as at boot, when NTP has not run yet.
 * This is the decision that the boot hook and `check` share. If a limit is the reason for a
 * failure,
 * `*breach` says which, and `*time` is valid.
 */
enum status sync_read_for_system(struct clock *clock, const struct limits *limits,
                                 struct clock_time *time, enum breach *breach);

/*
 * A `quick` step does not wait for a tick. The floor and the ceiling do not hold for a clock that
 * agrees with NTP.
 */
enum status sync_to_system(struct clock *clock, bool quick, const struct limits *limits,
                           struct sync_step *step);

/*
 * Refuses a system clock that is beyond the limits, or with the floor, one that systemd guessed at
 * boot. A system clock that NTP keeps right is held only to `not_before_s`.
 */
enum status sync_from_system(struct clock *clock, bool verify, bool update_drift,
                             const struct limits *limits, struct alignment *result);

/* Corrects the clock for its known drift. If that is too small to matter, nothing is `written`. */
enum status sync_adjust(struct clock *clock, int64_t *correction_ns, struct alignment *result);
