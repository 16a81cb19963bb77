/* The local time zone, as libc knows it from TZ or /etc/localtime. */
#pragma once

#include "time/calendar.h"

enum zone_fit {
    ZONE_UNIQUE,
    ZONE_SKIPPED,  /* the clocks jumped over this time */
    ZONE_REPEATED, /* the clocks showed this time twice */
};

/* Seconds east of UTC at a Unix time. */
int32_t zone_offset(int64_t unix_s);

struct civil zone_to_local(int64_t unix_s);

/* A skipped or repeated time is taken with the offset in force before the change. */
enum zone_fit zone_from_local(const struct civil *local, int64_t *unix_s);

/*
 * When an alarm for that local time should ring: for one that is skipped, at the first moment after
 * the jump; for one that is repeated, at its first showing after `now_s`.
 */
int64_t zone_moment_for_alarm(const struct civil *local, int64_t now_s);

/* Finds the offset for a name such as CEST, if the local zone uses it within half a year. */
bool zone_find_abbreviation(const char *name, int64_t near_s, int32_t *offset_s);

/* 2031-07-04T17:30:09+02:00 */
struct label zone_label(int64_t unix_s);

/*
 * Like strftime(), in the local zone or in UTC, with GNU's flags, widths and %k, %l, %P and %s.
 * An unknown conversion is copied as it is. False if the result does not fit.
 */
bool zone_format(int64_t unix_s, bool local, const char *format, char *text, size_t size);
