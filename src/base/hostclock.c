#include "base/hostclock.h"

#include <time.h>

#include "time/calendar.h"

static int64_t read_ns(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * NS_PER_S + now.tv_nsec;
}

int64_t hostclock_steady_ns(void)
{
    return read_ns(CLOCK_MONOTONIC);
}

int64_t hostclock_wall_ns(void)
{
    return read_ns(CLOCK_REALTIME);
}

void hostclock_sleep(int64_t span_ns)
{
    const struct timespec span = {.tv_sec = span_ns / NS_PER_S,
                                  .tv_nsec = (long)(span_ns % NS_PER_S)};
    if (span_ns > 0)
        nanosleep(&span, NULL);
}
