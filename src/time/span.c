#include "time/span.h"

#include <ctype.h>

#include "base/text.h"

#define NS_PER_DAY (S_PER_DAY * NS_PER_S)
#define NS_PER_YEAR (NS_PER_DAY * 365 + NS_PER_DAY / 4)
#define LONGEST_NS (200 * NS_PER_YEAR)

static const struct unit {
    int64_t ns;
    const char *names[6];
} units[] = {
    {NS_PER_US, {"us", "\xc2\xb5s", "usec"}},
    {NS_PER_MS, {"ms", "msec"}},
    {NS_PER_S, {"s", "sec", "secs", "second", "seconds"}},
    {60 * NS_PER_S, {"m", "min", "mins", "minute", "minutes"}},
    {3600 * NS_PER_S, {"h", "hr", "hrs", "hour", "hours"}},
    {NS_PER_DAY, {"d", "day", "days"}},
    {7 * NS_PER_DAY, {"w", "week", "weeks"}},
    {NS_PER_YEAR, {"y", "year", "years"}},
};

static int64_t unit_ns(const char *name, size_t length)
{
    for (size_t i = 0; i < COUNT(units); i++)
        for (const char *const *known = units[i].names; *known; known++)
            if (text_is_part(*known, name, length))
                return units[i].ns;
    return 0;
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* The number between `at` and `end`, times the unit. Saturates just past the longest span. */
static int64_t scale(const char *at, const char *end, int64_t unit)
{
    int64_t whole = 0;
    for (; at < end && *at != '.'; at++) {
        whole = whole * 10 + (*at - '0');
        if (whole > LONGEST_NS / unit)
            return LONGEST_NS + 1;
    }
    int64_t total = whole * unit;
    for (at++; at < end; at++) {
        unit /= 10;
        total += (*at - '0') * unit;
    }
    return total;
}

enum status span_parse(struct diag *diag, const char *text, int64_t *span_ns)
{
    static const char digits[] = "0123456789";
    const char *at = skip_spaces(text);
    const bool negative = *at == '-';
    at = skip_spaces(at + (*at == '+' || negative));
    const char *const first = at;

    int64_t total = 0;
    do {
        const char *end = at + strspn(at, digits);
        if (*end == '.' && isdigit((unsigned char)end[1]))
            end += 1 + strspn(end + 1, digits);
        const char *name = skip_spaces(end);
        const size_t length = strcspn(name, "0123456789. \t\r\n");
        const int64_t unit = at == first && !*name ? NS_PER_S : unit_ns(name, length);
        if (end == at || !unit)
            return BAD_INPUT(
                diag,
                "bad span '%.60s': write it as 90s, 5min, 2h30m or 1d (units: us ms s min h d w y)",
                text);
        const int64_t part = scale(at, end, unit);
        if (part > LONGEST_NS - total)
            return BAD_INPUT(diag, "span '%.60s' is too long: the most is 200y", text);
        total += part;
        at = skip_spaces(name + length);
    } while (*at);

    *span_ns = negative ? -total : total;
    return STATUS_OK;
}

enum status span_parse_forward(struct diag *diag, const char *text, int64_t *span_ns)
{
    TRY(span_parse(diag, text, span_ns));
    if (*span_ns < 0)
        return BAD_INPUT(diag, "span '%.60s' is negative: time only runs forward", text);
    return STATUS_OK;
}

struct label span_label(int64_t span_s)
{
    static const struct {
        int64_t seconds;
        const char *name;
    } steps[] = {{S_PER_DAY, "d"}, {S_PER_HOUR, "h"}, {60, "min"}, {1, "s"}};

    struct label label = {""};
    int64_t left = span_s < 0 ? -span_s : span_s;
    for (size_t i = 0; i < COUNT(steps); i++) {
        if (left >= steps[i].seconds)
            label_append(&label, "%s%lld%s", label.text[0] ? " " : "",
                         (long long)(left / steps[i].seconds), steps[i].name);
        left %= steps[i].seconds;
    }
    return label.text[0] ? label : label_of("0s");
}
