/* /etc/adjtime, shared with hwclock: the RTC's drift, and whether it keeps UTC. */
#pragma once

#include "base/diag.h"

#define ADJTIME_MAX_FACTOR_US INT64_C(2145000000) /* hwclock's limit */

struct adjtime {
    bool exists;
    int64_t factor_us;    /* what the RTC loses in a day */
    int64_t adjusted_s;   /* when the RTC was last set or adjusted */
    int64_t remainder_us; /* error left over from then */
    int64_t calibrated_s;
    bool local, has_timescale;
    unsigned good_lines;
};

/* Uses every line that it can parse, and reports the first that it cannot. Modifies `text`. */
enum status adjtime_parse(struct diag *diag, char *text, struct adjtime *adjtime);

/* A missing file means no drift, and UTC. A damaged one gets a warning; saving repairs it. */
enum status adjtime_load(struct diag *diag, const char *path, struct adjtime *adjtime);

/* On a read-only file system this only leaves a note. */
enum status adjtime_save(struct diag *diag, const char *path, const struct adjtime *adjtime);

/* What to add to an RTC that reads `rtc_s` to get the true time. */
int64_t adjtime_correction_ns(const struct adjtime *adjtime, int64_t rtc_s);
