/* strstr for the static builds. musl's is ten times the size, and uses a 486's instructions. */
#include "base/util.h"

char *strstr(const char *haystack, const char *needle)
{
    const size_t length = strlen(needle);
    while (strncmp(haystack, needle, length) != 0)
        if (!*haystack || !(haystack = strchr(haystack + 1, *needle)))
            return NULL;
    return (char *)haystack;
}
