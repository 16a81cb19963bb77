/* The few functions of musl's that use a 486's instructions. There are no zones here. */
#include <time.h>

#include "base/util.h"

char *strstr(const char *haystack, const char *needle)
{
    const size_t length = strlen(needle);
    while (strncmp(haystack, needle, length) != 0)
        if (!*haystack || !(haystack = strchr(haystack + 1, *needle)))
            return NULL;
    return (char *)haystack;
}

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
