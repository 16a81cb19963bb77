/* Searching in strings, for the static builds. musl's functions are several times the size, and
 * its strstr uses a 486's instructions. */
#include "base/util.h"

char *strstr(const char *haystack, const char *needle)
{
    const size_t length = strlen(needle);
    while (strncmp(haystack, needle, length) != 0)
        if (!*haystack || !(haystack = strchr(haystack + 1, *needle)))
            return NULL;
    return (char *)haystack;
}

/* How many characters at the start of a text are all in a set, or else all outside it. */
static size_t span(const char *text, const char *set, bool inside)
{
    size_t length = 0;
    for (; text[length]; length++) {
        const char *member = set;
        while (*member && *member != text[length])
            member++;
        if ((*member != 0) != inside)
            break;
    }
    return length;
}

size_t strspn(const char *s, const char *accept)
{
    return span(s, accept, true);
}

size_t strcspn(const char *s, const char *reject)
{
    return span(s, reject, false);
}
