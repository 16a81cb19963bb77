/* Sleeping until the alarm. */
#pragma once

#include "clock/alarms.h"

struct sleep_result {
    struct alarm_view alarm; /* as it was armed */
    bool slept;              /* or began to shut down; never in a dry run or on a fake */
    bool woke, by_alarm;
    struct clock_time woke_at;
};

/*
 * `mode` is a value of --mode. The alarm is cancelled after waking, or after a failure. It stays
 * armed if the machine is shutting down, or was not put to sleep.
 */
enum status sleep_until(struct clock *clock, const char *when, const char *mode,
                        struct sleep_result *result);

/* The three steps of sleep_until(), for a caller that works out the moment itself. */
enum status sleep_check_mode(struct clock *clock, const char *mode);
enum status sleep_arm(struct clock *clock, const char *mode, struct alarm_request *request);
enum status sleep_enter(struct clock *clock, const char *mode, const struct civil *moment,
                        struct sleep_result *result);

/* Waits until the clock shows `moment`, and cancels the alarm. Not in a dry run, or on a fake. */
enum status sleep_stay_awake(struct clock *clock, const struct civil *moment);
