/* The times that a clock is believed to show: from the floor up to the ceiling. */
#pragma once

#include "clock/clock.h"

/* All zeros accept any time. */
struct limits {
    int64_t not_before_s;   /* given by the user, or 0 */
    bool use_floor;         /* switches the ceiling on too */
    int64_t ceiling_span_s; /* from the last write of the adjtime file; 0 for the default */
};

enum breach { BREACH_NONE, BREACH_NOT_BEFORE, BREACH_FLOOR, BREACH_CEILING };

/* A moment that has certainly passed, so that a clock that reads earlier is wrong. */
struct floor {
    int64_t unix_s;
    enum { FLOOR_BUILT_IN, FLOOR_SYSTEM_FILES, FLOOR_ADJTIME } source;
};

/* Takes the values of --floor, --ceiling and --not-before. One that is NULL changes nothing. */
enum status limits_parse(struct diag *diag, const char *floor, const char *ceiling,
                         const char *not_before, struct limits *limits);

/* The latest of the adjtime file's last write, hostclock_floor_s() and the start of 2020. */
struct floor limits_floor(const struct clock *clock);

/* The floor's date, and where it is from. */
struct label limits_floor_label(const struct clock *clock, struct floor floor);

/*
 * Says which limit a clock that reads `unix_s` breaks, and words that as the clock's latest error.
 * `what` names that clock. It may be `slack_s` below the floor.
 */
enum breach limits_judge(const struct clock *clock, const struct limits *limits, const char *what,
                         int64_t unix_s, int64_t slack_s);

/* Whether this is the machine's own clock, and NTP keeps the system clock right. */
bool limits_ntp_vouches(const struct clock *clock);
