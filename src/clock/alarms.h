/* Alarms as people type and read them, on any clock. */
#pragma once

#include "clock/clock.h"

struct alarm_view {
    struct alarm_state state;
    bool has_now, fires; /* whether the clock has a valid time; whether the alarm will fire */
    struct clock_time next;
    int64_t next_in_s;
};

/* `now` is NULL if the clock has no time. */
struct alarm_view alarms_view_of(const struct clock *clock, const struct clock_alarm *alarm,
                                 const struct civil *now);
enum status alarms_view(struct clock *clock, struct alarm_view *view);

/* Finds the future moment that `text` names, and reads the clock into `*now`. Writes nothing. */
enum status alarms_find_moment(struct clock *clock, const char *text, struct civil *now,
                               struct civil *moment);

/* Arms a pattern or a time: as an interrupt, or as a dated wake-up. */
enum status alarms_arm(struct clock *clock, const char *text, bool as_wake);
