#include "time/zone.h"

#include <time.h>

#include "base/text.h"

_Static_assert(sizeof(time_t) == 8, "dates past 2038 need a 64-bit time_t");

static struct tm broken_down(int64_t unix_s)
{
    const time_t time = unix_s;
    const struct tm *local = localtime(&time);
    return local ? *local : (struct tm){.tm_year = 70, .tm_mday = 1};
}

int32_t zone_offset(int64_t unix_s)
{
    const struct tm tm = broken_down(unix_s);
    const struct civil local = {tm.tm_year + 1900, tm.tm_mon + 1, tm.tm_mday,
                                tm.tm_hour,        tm.tm_min,     tm.tm_sec};
    return (int32_t)(civil_to_seconds(&local) - unix_s);
}

struct civil zone_to_local(int64_t unix_s)
{
    return civil_from_seconds(unix_s + zone_offset(unix_s));
}

enum zone_fit zone_from_local(const struct civil *local, int64_t *unix_s)
{
    const int64_t shown = civil_to_seconds(local);
    const int32_t before = zone_offset(shown - S_PER_DAY);
    const int32_t after = zone_offset(shown + S_PER_DAY);
    const bool fits_before = zone_offset(shown - before) == before;
    const bool fits_after = zone_offset(shown - after) == after;

    *unix_s = shown - (fits_after && !fits_before ? after : before);
    if (!fits_before && !fits_after)
        return ZONE_SKIPPED;
    return fits_before && fits_after && before != after ? ZONE_REPEATED : ZONE_UNIQUE;
}

bool zone_find_abbreviation(const char *name, int64_t near_s, int32_t *offset_s)
{
    static const int days_away[] = {0, -1, 1, -91, 91, -182, 182};
    for (size_t i = 0; i < COUNT(days_away); i++) {
        const int64_t unix_s = near_s + days_away[i] * S_PER_DAY;
        char abbreviation[16];
        if (zone_format(unix_s, true, "%Z", abbreviation, sizeof abbreviation) &&
            text_is(abbreviation, name)) {
            *offset_s = zone_offset(unix_s);
            return true;
        }
    }
    return false;
}

struct label zone_label(int64_t unix_s)
{
    const int32_t offset_s = zone_offset(unix_s);
    const int size_s = abs(offset_s);
    const struct civil local = civil_from_seconds(unix_s + offset_s);
    struct label label = civil_label(&local);
    label_append(&label, "%c%02d:%02d", offset_s < 0 ? '-' : '+', size_s / 3600, size_s / 60 % 60);
    if (size_s % 60)
        label_append(&label, ":%02d", size_s % 60);
    return label;
}

bool zone_format(int64_t unix_s, bool local, const char *format, char *text, size_t size)
{
    const time_t time = unix_s;
    const struct tm *utc = local ? NULL : gmtime(&time);
    const struct tm fields = utc ? *utc : broken_down(unix_s);

    /* %s is filled in here, as libc takes UTC fields for local ones. The leading space tells
     * an empty result from one that does not fit. */
    char pattern[512] = " ";
    size_t used = 1;
    for (const char *at = format; *at; at++) {
        if (used + 32 > sizeof pattern)
            return false;
        if (at[0] == '%' && at[1] == 's') {
            used +=
                (size_t)snprintf(pattern + used, sizeof pattern - used, "%lld", (long long)unix_s);
            at++;
            continue;
        }
        if (at[0] == '%' && at[1] == '%')
            pattern[used++] = *at++;
        pattern[used++] = *at;
    }
    const size_t length = strftime(text, size, pattern, &fields);
    memmove(text, text + 1, length);
    return length > 0;
}
