/* The Gregorian calendar, without zones and without time_t. */
#pragma once

#include "base/label.h"

#define NS_PER_US INT64_C(1000)
#define NS_PER_MS INT64_C(1000000)
#define NS_PER_S INT64_C(1000000000)
#define S_PER_HOUR INT64_C(3600)
#define S_PER_DAY INT64_C(86400)

/* What a wall clock and a calendar show. Months and days count from 1. */
struct civil {
    int year, month, day, hour, minute, second;
};

/* Division that rounds down, so that the remainder is never negative. */
int64_t floor_div(int64_t dividend, int64_t divisor);

int days_in_month(int year, int month);

/* Seconds since 1970-01-01 00:00:00 on the same wall clock. */
int64_t civil_to_seconds(const struct civil *time);
struct civil civil_from_seconds(int64_t seconds);

/* 0 is Sunday. */
int civil_weekday(const struct civil *time);

/* True if the time exists; otherwise `why` names the field at fault. */
bool civil_is_valid(const struct civil *time, struct label *why);

/* 2031-07-04T15:30:09 */
struct label civil_label(const struct civil *time);
