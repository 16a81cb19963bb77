/*
 * Time zones for RTCTOOL.EXE: local time is always UTC. musl's zone code needs Linux's system
 * calls and a 486, and these definitions keep it out of the link.
 */
#include <time.h>

#include "base/util.h"

struct tm *localtime(const time_t *timer)
{
    return gmtime(timer);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): musl's own names */
const char __utc[] = "UTC";

const char *__tm_to_tzname(const struct tm *time)
{
    (void)time;
    return __utc;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
