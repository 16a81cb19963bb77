/* There are no zones here, and musl's code for them uses a 486's instructions. */
#include <time.h>

#include "base/util.h"

struct tm *localtime(const time_t *timer)
{
    return gmtime(timer);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): what strftime calls */
const char __utc[] = "UTC";

const char *__tm_to_tzname(const struct tm *time)
{
    (void)time;
    return __utc;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
