/* Telling the kernel the time zone, without reading the RTC. */
#pragma once

#include "clock/timescale.h"

struct systz_request {
    const char *adjfile; /* NULL if there is none to read */
    enum timescale timescale;
    bool rehearse; /* work out the answer, and tell the kernel nothing */
};

struct systz_result {
    bool local;       /* the RTC keeps local time */
    int32_t offset_s; /* the zone, east of UTC */
    int64_t step_s;   /* how far the kernel moved the system clock */
};

/*
 * At boot the kernel reads the RTC as UTC. If the RTC keeps local time, the first call after boot
 * makes the kernel correct the system clock by the zone's offset. No later call moves the clock.
 */
enum status systz_tell_kernel(struct diag *diag, const struct systz_request *request,
                              struct systz_result *result);
