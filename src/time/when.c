#include "time/when.h"

#include <ctype.h>

#include "base/text.h"
#include "time/span.h"
#include "time/zone.h"

enum { ABSENT = -1, LONGEST_TEXT = 200 };

/* The text is a run of pieces in any order; each fills in fields that were still ABSENT. */
struct parser {
    struct diag *diag;
    const char *at;
    struct civil time;
    int32_t fraction_ns;
    int weekday;
    bool has_day_word, has_meridiem, has_offset;
    int days_ahead;
    int32_t offset_s;
    char zone[12];
};

static const char *const months[] = {"january",   "february", "march",    "april",
                                     "may",       "june",     "july",     "august",
                                     "september", "october",  "november", "december"};
static const char *const weekdays[] = {"sunday",   "monday", "tuesday", "wednesday",
                                       "thursday", "friday", "saturday"};
static const char *const day_words[] = {"yesterday", "today", "tomorrow"};

static enum status not_understood(struct parser *p)
{
    return BAD_INPUT(p->diag, "write it as 2031-07-04 15:30:00, '4 July 2031 3:30pm', @1940945400, "
                              "now, 'tomorrow 07:00', 'Mon 07:00' or +5min");
}

static size_t digits_at(const char *text)
{
    return strspn(text, "0123456789");
}

static bool accept(struct parser *p, const char *characters)
{
    const bool found = *p->at && strchr(characters, *p->at);
    p->at += found;
    return found;
}

static int take_digits(struct parser *p, size_t count)
{
    int value = 0;
    while (count--)
        value = value * 10 + (*p->at++ - '0');
    return value;
}

static enum status take_number(struct parser *p, size_t fewest, size_t most, int *field)
{
    const size_t count = digits_at(p->at);
    if (count < fewest || count > most || *field != ABSENT)
        return not_understood(p);
    *field = take_digits(p, count);
    return STATUS_OK;
}

static void take_fraction(struct parser *p)
{
    if (!*p->at || !digits_at(p->at + 1) || !accept(p, ".,"))
        return;
    for (int32_t weight = 100000000; isdigit((unsigned char)*p->at); weight /= 10)
        p->fraction_ns += take_digits(p, 1) * weight;
}

/* 15:30, 15:30:00 or 15:30:00.25 */
static enum status take_clock(struct parser *p)
{
    TRY(take_number(p, 1, 2, &p->time.hour));
    accept(p, ":");
    TRY(take_number(p, 2, 2, &p->time.minute));
    if (accept(p, ":")) {
        TRY(take_number(p, 2, 2, &p->time.second));
        take_fraction(p);
    }
    return STATUS_OK;
}

/* 9/22/96 or 22-09-1996, if only one order makes a date. A two-digit year is from 1970 to 2069. */
static enum status take_year_last(struct parser *p, const char *separator)
{
    struct civil *time = &p->time;
    TRY(take_number(p, 1, 2, &time->month));
    accept(p, separator);
    TRY(take_number(p, 1, 2, &time->day));
    const size_t year_digits = accept(p, separator) ? digits_at(p->at) : 0;
    if (year_digits != 2 && year_digits != 4)
        return not_understood(p);
    TRY(take_number(p, 2, 4, &time->year));
    const int first = time->month, second = time->day;
    const bool may_be_year_first =
        year_digits == 2 && second <= 12 && time->year >= 1 && time->year <= 31 && first >= 10;
    if ((first <= 12 && second <= 12 && first != second) || may_be_year_first ||
        (year_digits == 2 && first > 31))
        return BAD_INPUT(p->diag, "it is ambiguous, as day, month or year could come first: put "
                                  "the year first, as in 2031-07-04");
    time->month = first > 12 ? second : first;
    time->day = first > 12 ? first : second;
    time->year += year_digits == 4 ? 0 : time->year >= 70 ? 1900 : 2000;
    return STATUS_OK;
}

/* 2031-07-04, 2031/07/04 or 04.07.2031 */
static enum status take_date(struct parser *p, bool year_first, char separator)
{
    const char separators[] = {separator, '\0'};
    if (!year_first && separator != '.')
        return take_year_last(p, separators);
    TRY(take_number(p, 1, 4, year_first ? &p->time.year : &p->time.day));
    accept(p, separators);
    TRY(take_number(p, 1, 2, &p->time.month));
    if (!accept(p, separators))
        return not_understood(p);
    if (!year_first && digits_at(p->at) == 2)
        return BAD_INPUT(p->diag, "a two-digit year is ambiguous: give all four digits");
    return year_first ? take_number(p, 1, 2, &p->time.day) : take_number(p, 4, 4, &p->time.year);
}

/* 20310704T153000 */
static enum status take_compact(struct parser *p)
{
    if (p->time.year != ABSENT || p->time.day != ABSENT || p->time.hour != ABSENT ||
        p->time.month != ABSENT || digits_at(p->at + 9) != 6)
        return not_understood(p);
    p->time.year = take_digits(p, 4);
    p->time.month = take_digits(p, 2);
    p->time.day = take_digits(p, 2);
    p->at++;
    p->time.hour = take_digits(p, 2);
    p->time.minute = take_digits(p, 2);
    p->time.second = take_digits(p, 2);
    return STATUS_OK;
}

static bool is_word_at(const char *text, const char *word)
{
    return text_starts_with(text, word) && !isalpha((unsigned char)text[strlen(word)]);
}

static enum status take_numeric(struct parser *p)
{
    const size_t count = digits_at(p->at);
    const char *after = p->at + count;
    const char *word = after + strspn(after, " ");

    if (*after == ':')
        return take_clock(p);
    if (*after && strchr("-/.", *after) && digits_at(after + 1))
        return take_date(p, count == 4, *after);
    if (count == 8 && tolower((unsigned char)*after) == 't')
        return take_compact(p);
    if (is_word_at(word, "am") || is_word_at(word, "pm"))
        return take_number(p, 1, 2, &p->time.hour);
    if (count > 8 && !*after)
        return BAD_INPUT(p->diag, "if that is Unix time, put @ before it");
    if (count == 4)
        return take_number(p, 4, 4, &p->time.year);

    TRY(take_number(p, 1, 2, &p->time.day));
    if (is_word_at(after, "st") || is_word_at(after, "nd") || is_word_at(after, "rd") ||
        is_word_at(after, "th"))
        p->at += 2;
    return STATUS_OK;
}

/* +02, +0200 or +02:00 */
static enum status take_offset(struct parser *p)
{
    const int sign = *p->at++ == '-' ? -1 : 1;
    const size_t count = digits_at(p->at);
    if (p->has_offset || p->time.hour == ABSENT || (count != 1 && count != 2 && count != 4))
        return not_understood(p);

    const int hours = take_digits(p, MIN(count, 2));
    int minutes = ABSENT;
    int seconds = ABSENT;
    if (count == 4 || accept(p, ":"))
        TRY(take_number(p, 2, 2, &minutes));
    if (accept(p, ":"))
        TRY(take_number(p, 2, 2, &seconds));
    if (hours > 14 || minutes > 59 || seconds > 59)
        return BAD_INPUT(p->diag, "no zone has that offset from UTC");
    p->has_offset = true;
    p->offset_s = sign * (hours * 3600 + MAX(minutes, 0) * 60 + MAX(seconds, 0));
    return STATUS_OK;
}

/* A name may be cut short to three letters or more. */
static int find_name(const char *word, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count && strlen(word) >= 3; i++)
        if (text_starts_with(names[i], word))
            return (int)i;
    return ABSENT;
}

static enum status apply_meridiem(struct parser *p, bool afternoon)
{
    if (p->has_meridiem || p->time.hour < 1 || p->time.hour > 12)
        return BAD_INPUT(p->diag, "am and pm follow an hour from 1 to 12");
    p->has_meridiem = true;
    p->time.hour = p->time.hour % 12 + (afternoon ? 12 : 0);
    return STATUS_OK;
}

static enum status take_word(struct parser *p)
{
    char word[sizeof p->zone] = "";
    for (size_t length = 0; isalpha((unsigned char)*p->at); length++) {
        if (length + 1 == sizeof word)
            return not_understood(p);
        word[length] = *p->at++;
    }
    const int month = find_name(word, months, COUNT(months));
    const int weekday = find_name(word, weekdays, COUNT(weekdays));
    const int day_word = find_name(word, day_words, COUNT(day_words));

    if (text_is(word, "am") || text_is(word, "pm"))
        return apply_meridiem(p, text_is(word, "pm"));
    if ((text_is(word, "t") || text_is(word, "at")) && p->time.hour == ABSENT)
        return digits_at(p->at + strspn(p->at, " ")) ? STATUS_OK : not_understood(p);

    if (month != ABSENT && p->time.month == ABSENT) {
        p->time.month = month + 1;
    } else if (weekday != ABSENT && p->weekday == ABSENT) {
        p->weekday = weekday;
    } else if (day_word != ABSENT && !p->has_day_word) {
        p->has_day_word = true;
        p->days_ahead = day_word - 1;
    } else if (p->time.hour != ABSENT && !p->zone[0]) {
        memcpy(p->zone, word, sizeof word);
    } else {
        return not_understood(p);
    }
    return STATUS_OK;
}

/* BusyBox's hwclock, and util-linux's before 2.28, end a time with "  0.000000 seconds". */
static bool at_hwclock_tail(const struct parser *p)
{
    const size_t length = strspn(p->at, "-0123456789.");
    return p->time.second != ABSENT && memchr(p->at, '.', length) &&
           text_is(p->at + length, " seconds");
}

static enum status take_pieces(struct parser *p)
{
    while (*p->at && !at_hwclock_tail(p)) {
        if (isdigit((unsigned char)*p->at))
            TRY(take_numeric(p));
        else if (isalpha((unsigned char)*p->at))
            TRY(take_word(p));
        else if (*p->at == '+' || *p->at == '-')
            TRY(take_offset(p));
        else if (!accept(p, " ,."))
            return not_understood(p);
    }
    return STATUS_OK;
}

static enum status resolve_zone_name(struct parser *p, int64_t near_s)
{
    if (!p->zone[0])
        return STATUS_OK;
    int32_t named_s = 0;
    const bool utc = text_is(p->zone, "z") || text_is(p->zone, "utc") || text_is(p->zone, "gmt");
    if (!utc && !zone_find_abbreviation(p->zone, near_s, &named_s))
        return BAD_INPUT(p->diag,
                         "the zone '%s' is neither UTC, GMT nor the local one, and abbreviations "
                         "are ambiguous: give an offset such as +02:00",
                         p->zone);
    if (p->has_offset && !utc && named_s != p->offset_s)
        return BAD_INPUT(p->diag, "the offset is not that of %s", p->zone);
    if (!p->has_offset)
        p->offset_s = named_s;
    p->has_offset = true;
    return STATUS_OK;
}

static enum status resolve_local(struct parser *p, int64_t *unix_s)
{
    const enum zone_fit fit = zone_from_local(&p->time, unix_s);
    if (fit == ZONE_UNIQUE)
        return STATUS_OK;
    return BAD_INPUT(
        p->diag, "%s is %s: give an offset, as in %s", civil_label(&p->time).text,
        fit == ZONE_SKIPPED
            ? "skipped in the local zone, whose clocks go forward then, and does not exist"
            : "repeated in the local zone, whose clocks go back then, and is ambiguous",
        zone_label(*unix_s).text);
}

static void borrow_date(struct parser *p, int64_t now_s, bool next)
{
    const int64_t shown_s = now_s + (p->has_offset ? p->offset_s : zone_offset(now_s));
    const int64_t midnight_s = floor_div(shown_s, S_PER_DAY) * S_PER_DAY;
    const int typed_s = (p->time.hour * 60 + p->time.minute) * 60 + p->time.second;
    const struct civil today = civil_from_seconds(midnight_s);
    if (!p->has_day_word && p->weekday != ABSENT)
        p->days_ahead = (p->weekday - civil_weekday(&today) + 7) % 7;
    if (next && !p->has_day_word && !p->days_ahead && midnight_s + typed_s <= shown_s)
        p->days_ahead = p->weekday == ABSENT ? 1 : 7;
    const struct civil day = civil_from_seconds(midnight_s + p->days_ahead * S_PER_DAY);
    p->time.year = day.year;
    p->time.month = day.month;
    p->time.day = day.day;
}

static enum status resolve(struct parser *p, int64_t now_s, bool next, struct when *when)
{
    struct civil *time = &p->time;
    const int date_fields =
        (time->year != ABSENT) + (time->month != ABSENT) + (time->day != ABSENT);
    if (date_fields == 0 && time->hour == ABSENT)
        return not_understood(p);
    if (date_fields && date_fields != 3)
        return BAD_INPUT(
            p->diag, "a date needs a day, a month and a four-digit year, as in 2031-07-04 15:30");
    if (date_fields && p->has_day_word)
        return not_understood(p);
    time->hour = MAX(time->hour, 0);
    time->minute = MAX(time->minute, 0);
    time->second = MAX(time->second, 0);

    if (!date_fields) {
        TRY(resolve_zone_name(p, now_s));
        borrow_date(p, now_s, next);
    }
    struct label why;
    if (!civil_is_valid(time, &why))
        return BAD_INPUT(p->diag, "%s", why.text);
    if (p->weekday != ABSENT && p->weekday != civil_weekday(time))
        return BAD_INPUT(p->diag, "that date is a %s", weekdays[civil_weekday(time)]);
    if (date_fields)
        TRY(resolve_zone_name(p, civil_to_seconds(time)));

    const bool has_day = date_fields || p->has_day_word || p->weekday != ABSENT;
    when->kind = has_day ? WHEN_ABSOLUTE : WHEN_TIME_OF_DAY;
    when->fraction_ns = p->fraction_ns;
    when->offset_s = p->offset_s;
    when->unix_s = civil_to_seconds(time) - p->offset_s;
    if (next && !p->has_offset)
        when->unix_s = zone_moment_for_alarm(time, now_s);
    return next || p->has_offset ? STATUS_OK : resolve_local(p, &when->unix_s);
}

static enum status parse_unix(struct parser *p, struct when *when)
{
    const size_t count = digits_at(p->at);
    if (count == 0 || count > 11)
        return BAD_INPUT(p->diag, "@ takes the seconds since 1970, as in @1940945400");
    *when = (struct when){.kind = WHEN_ABSOLUTE};
    for (size_t i = 0; i < count; i++)
        when->unix_s = when->unix_s * 10 + take_digits(p, 1);
    take_fraction(p);
    when->fraction_ns = p->fraction_ns;
    return *p->at ? not_understood(p) : STATUS_OK;
}

static enum status parse_relative(struct parser *p, int64_t now_s, struct when *when)
{
    int64_t span_ns = 0;
    if (*p->at && *p->at != '+' && *p->at != '-')
        return not_understood(p);
    if (*p->at)
        TRY(span_parse(p->diag, p->at, &span_ns));
    const int64_t span_s = floor_div(span_ns, NS_PER_S);
    *when = (struct when){WHEN_RELATIVE, now_s + span_s, (int32_t)(span_ns - span_s * NS_PER_S), 0};
    return STATUS_OK;
}

static enum status parse_tidy(struct parser *p, int64_t now_s, bool next, struct when *when)
{
    if (accept(p, "@"))
        return parse_unix(p, when);
    if (is_word_at(p->at, "now")) {
        p->at += 3 + strspn(p->at + 3, " ");
        return parse_relative(p, now_s, when);
    }
    if (*p->at == '+' || *p->at == '-')
        return parse_relative(p, now_s, when);
    TRY(take_pieces(p));
    return resolve(p, now_s, next, when);
}

static enum status parse(struct diag *diag, const char *text, int64_t now_s, bool next,
                         struct when *when)
{
    char copy[LONGEST_TEXT + 1];
    if (strlen(text) > LONGEST_TEXT)
        return BAD_INPUT(diag, "bad time: it is over %d characters long", LONGEST_TEXT);
    memcpy(copy, text, strlen(text) + 1);
    text_tidy(copy);

    struct parser p = {
        .diag = diag,
        .at = text_trim(copy),
        .time = {ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT},
        .weekday = ABSENT,
    };
    const char *const shown = p.at;
    return diag_within(diag, parse_tidy(&p, now_s, next, when), "bad time '%s': ", shown);
}

enum status when_parse(struct diag *diag, const char *text, int64_t now_s, struct when *when)
{
    return parse(diag, text, now_s, false, when);
}

enum status when_parse_next(struct diag *diag, const char *text, int64_t now_s, struct when *when)
{
    return parse(diag, text, now_s, true, when);
}
