/* strtol and its kin for RTCTOOL.EXE. musl's read through stdio, whose locks need a 486. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>

#include "base/util.h"

static unsigned digit_of(char c)
{
    const unsigned letter = (unsigned)(c | ' ') - 'a';
    return isdigit((unsigned char)c) ? (unsigned)c - '0' : letter < 26 ? letter + 10 : UINT_MAX;
}

/* `most` is the largest value of the type. The smallest of a signed type is -(most + 1). */
static uint64_t scan(const char *text, char **end, int base, uint64_t most, bool is_signed)
{
    const char *at = text + strspn(text, " \t\n\v\f\r");
    const bool negative = *at == '-';
    at += negative || *at == '+';
    const bool hex = base % 16 == 0 && *at == '0' && (at[1] | ' ') == 'x' && digit_of(at[2]) < 16;
    const unsigned radix = hex ? 16 : base ? (unsigned)base : *at == '0' ? 8 : 10;
    const uint64_t limit = most + (negative && is_signed);
    uint64_t value = 0;
    bool too_large = false;
    for (at += hex ? 2 : 0; digit_of(*at) < radix; text = ++at) {
        too_large = too_large || value > (limit - digit_of(*at)) / radix;
        value = value * radix + digit_of(*at);
    }
    if (end)
        *end = (char *)text;
    if (too_large)
        errno = ERANGE;
    return too_large ? limit : negative ? -value : value;
}

long strtol(const char *restrict nptr, char **restrict endptr, int base)
{
    return (long)scan(nptr, endptr, base, LONG_MAX, true);
}

long long strtoll(const char *restrict nptr, char **restrict endptr, int base)
{
    return (long long)scan(nptr, endptr, base, LLONG_MAX, true);
}

unsigned long strtoul(const char *restrict nptr, char **restrict endptr, int base)
{
    return (unsigned long)scan(nptr, endptr, base, ULONG_MAX, false);
}

unsigned long long strtoull(const char *restrict nptr, char **restrict endptr, int base)
{
    return scan(nptr, endptr, base, ULLONG_MAX, false);
}
