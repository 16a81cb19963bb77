/* Sleeping until the alarm. */
#pragma once

#include "clock/alarms.h"

struct sleep_result {
    struct alarm_view alarm; /* as it was armed */
    bool slept;              /* or started to shut down; only the machine's own clock ever does */
    bool woke, by_alarm;
    struct clock_time woke_at;
};

/* `mode` is one that --mode takes. The alarm is off afterwards, unless it has yet to do its job. */
enum status sleep_until(struct clock *clock, const char *when, const char *mode,
                        struct sleep_result *result);
