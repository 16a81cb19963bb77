#include "time/zone.h"

#include <time.h>

#include "base/text.h"

_Static_assert(sizeof(time_t) == 8, "dates past 2038 need a 64-bit time_t");

int32_t zone_offset(int64_t unix_s)
{
    const time_t time = unix_s;
    const struct tm *tm = localtime(&time);
    if (!tm)
        return 0;
    const struct civil local = {tm->tm_year + 1900, tm->tm_mon + 1, tm->tm_mday,
                                tm->tm_hour,        tm->tm_min,     tm->tm_sec};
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

int64_t zone_moment_for_alarm(const struct civil *local, int64_t now_s)
{
    int64_t unix_s;
    const enum zone_fit fit = zone_from_local(local, &unix_s);
    const int32_t after = zone_offset(unix_s + S_PER_DAY);
    int64_t other_s = civil_to_seconds(local) - after; /* the same with the offset after */
    if (fit != ZONE_SKIPPED)
        return fit == ZONE_REPEATED && unix_s <= now_s ? other_s : unix_s;
    while (unix_s - other_s > 1) { /* the jump lies between the two */
        const int64_t middle_s = other_s + (unix_s - other_s) / 2;
        if (zone_offset(middle_s) == after)
            unix_s = middle_s;
        else
            other_s = middle_s;
    }
    return unix_s;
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
