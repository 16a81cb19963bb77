/* The time at one moment, by which to tell whether a write to RAM has disturbed the clock. */
#pragma once

#include "chip/chip.h"
#include "os/driver.h"

struct time_note {
    struct civil shown; /* the year is 0 if the clock shows no time */
    int64_t steady_ns;
};

/* Reads the clock, running or not: through `driver`, unless that is NULL. */
enum status time_note_take(struct rtc *rtc, struct driver *driver, struct time_note *note);

/* What has become of the clock since `before`, as a clause; "" if it has only run on. */
struct label time_note_trouble(struct rtc *rtc, struct driver *driver,
                               const struct time_note *before);
