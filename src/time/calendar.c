#include "time/calendar.h"

int64_t floor_div(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

int days_in_month(int year, int month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && leap);
}

static int64_t leap_years_before(int64_t year)
{
    return floor_div(year - 1, 4) - floor_div(year - 1, 100) + floor_div(year - 1, 400);
}

static int64_t days_before_year(int64_t year)
{
    return (year - 1970) * 365 + leap_years_before(year) - leap_years_before(1970);
}

int64_t civil_to_seconds(const struct civil *time)
{
    int64_t days = days_before_year(time->year) + time->day - 1;
    for (int month = 1; month < time->month; month++)
        days += days_in_month(time->year, month);
    return ((days * 24 + time->hour) * 60 + time->minute) * 60 + time->second;
}

struct civil civil_from_seconds(int64_t seconds)
{
    const int64_t days = floor_div(seconds, S_PER_DAY);
    const int of_day = (int)(seconds - days * S_PER_DAY);

    /* 400 years have 146097 days, so this guess is at most two years late. */
    int year = 1971 + (int)floor_div(days * 400, 146097);
    while (days_before_year(year) > days)
        year--;

    int day = (int)(days - days_before_year(year));
    int month = 1;
    while (day >= days_in_month(year, month))
        day -= days_in_month(year, month++);
    return (struct civil){year, month, day + 1, of_day / 3600, of_day / 60 % 60, of_day % 60};
}

int civil_weekday(const struct civil *time)
{
    const int64_t since_sunday = floor_div(civil_to_seconds(time), S_PER_DAY) + 4;
    return (int)(since_sunday - floor_div(since_sunday, 7) * 7);
}

bool civil_is_valid(const struct civil *time, struct label *why)
{
    if (time->month < 1 || time->month > 12)
        *why = label_of("there is no month %d", time->month);
    else if (time->day < 1 || time->day > days_in_month(time->year, time->month))
        *why = label_of("%04d-%02d has no day %d", time->year, time->month, time->day);
    else if (time->hour < 0 || time->hour > 23)
        *why = label_of("there is no hour %d", time->hour);
    else if (time->minute < 0 || time->minute > 59)
        *why = label_of("there is no minute %d", time->minute);
    else if (time->second < 0 || time->second > 59)
        *why = label_of("there is no second %d", time->second);
    else
        return true;
    return false;
}

struct label civil_label(const struct civil *time)
{
    return label_of("%04d-%02d-%02dT%02d:%02d:%02d", time->year, time->month, time->day, time->hour,
                    time->minute, time->second);
}
