/* zone_format() gives strftime() only ISO C's conversions, as glibc and musl differ in the rest. */
#include <ctype.h>
#include <time.h>

#include "time/zone.h"

/* One conversion of a format, such as %-d or %^10b. */
struct conversion {
    char letter;
    char padding; /* the flag '_', '-' or '0'; or 0 to pad as the letter usually does */
    bool upper_case, other_case;
    size_t width;
};

static struct tm fields_of(int64_t unix_s, bool local)
{
    const time_t time = unix_s;
    const struct tm *fields = local ? localtime(&time) : gmtime(&time);
    return fields ? *fields : (struct tm){.tm_year = 70, .tm_mday = 1};
}

/* `at` points just after the %. Returns the position of the letter. */
static const char *read_conversion(const char *at, struct conversion *conversion)
{
    *conversion = (struct conversion){0};
    for (; *at && strchr("_-0^#", *at); at++) {
        if (*at == '^')
            conversion->upper_case = true;
        else if (*at == '#')
            conversion->other_case = true;
        else
            conversion->padding = *at;
    }
    for (; isdigit((unsigned char)*at); at++)
        conversion->width = MIN(conversion->width * 10 + (size_t)(*at - '0'), UINT16_MAX);
    at += *at == 'E' || *at == 'O'; /* these change nothing in the C locale */
    conversion->letter = *at;
    return at;
}

/* Makes the text for a letter, as if it had no flags. False if the letter is unknown. */
static bool expand(int64_t unix_s, bool local, char letter, struct label *field)
{
    const struct tm tm = fields_of(unix_s, local);
    if (letter == 's')
        *field = label_of("%lld", (long long)unix_s);
    else if (letter == 'k' || letter == 'l')
        *field = label_of("%2d", letter == 'k' ? tm.tm_hour : (tm.tm_hour + 11) % 12 + 1);
    else if (letter == 'P')
        *field = label_of("%s", tm.tm_hour < 12 ? "am" : "pm");
    else if (letter == 'Z' && !local)
        *field = label_of("UTC");
    else if (letter && strchr("aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%", letter))
        field->text[strftime(field->text, sizeof field->text, TEXT("%%%c", letter), &tm)] = '\0';
    else
        return false;
    return true;
}

/* Applies the flags and the width to a field. Returns how many `fill` characters go before it. */
static size_t adjust(const struct conversion *conversion, struct label *field, char *fill)
{
    const char letter = conversion->letter;
    const bool is_number = strchr("CdegGHIjklmMsSuUVwWyY", letter);
    const bool lower = letter == 'P' || (conversion->other_case && strchr("pZ", letter));
    const bool upper =
        conversion->upper_case || (conversion->other_case && strchr("aAbBh", letter));
    const size_t usual_width = conversion->padding == '-' ? 0 : strlen(field->text);
    const bool usually_zeros = is_number && !strchr("ekls", letter);
    *fill = (conversion->padding ? conversion->padding == '0' : usually_zeros) ? '0' : ' ';

    while (is_number && field->text[1] && strchr("0 ", field->text[0]))
        memmove(field->text, field->text + 1, strlen(field->text));
    for (char *at = field->text; *at && (lower || upper); at++)
        *at = (char)(lower ? tolower((unsigned char)*at) : toupper((unsigned char)*at));
    const size_t width = MAX(conversion->width, usual_width);
    return width - MIN(width, strlen(field->text));
}

bool zone_format(int64_t unix_s, bool local, const char *format, char *text, size_t size)
{
    size_t used = 0;
    for (const char *at = format; *at; at++) {
        struct label field = label_of("%c", *at);
        size_t padding = 0;
        char fill = ' ';
        if (*at == '%') {
            struct conversion conversion;
            const char *letter = read_conversion(at + 1, &conversion);
            if (expand(unix_s, local, *letter, &field)) {
                padding = adjust(&conversion, &field, &fill);
                at = letter;
            }
        }
        const size_t length = strlen(field.text);
        if (used + padding + length >= size)
            return false;
        memset(text + used, fill, padding);
        memcpy(text + used + padding, field.text, length);
        used += padding + length;
    }
    text[used] = '\0';
    return true;
}
