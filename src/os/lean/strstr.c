/* strstr for RTCTOOL.EXE. musl's uses bswap, which a 386 lacks. */
#include "base/util.h"

char *strstr(const char *haystack, const char *needle)
{
    const size_t length = strlen(needle);
    while (strncmp(haystack, needle, length) != 0)
        if (!*haystack || !(haystack = strchr(haystack + 1, *needle)))
            return NULL;
    return (char *)haystack;
}
