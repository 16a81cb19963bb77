#include "dumps/lines.h"

#include <ctype.h>

#include "base/number.h"
#include "base/text.h"

enum { FEWEST_TABLE_BARS = 10, MOST_HEADER_WORDS = 3 };

static const char *unwrap(char *line)
{
    static const char *const marks[] = {"`", "[code]", "<pre>", "<code>"};
    size_t bars = 0;
    line = text_unquote(line);
    for (size_t i = 0; i < COUNT(marks); i++)
        while (text_starts_with(line, marks[i]))
            line += strlen(marks[i]);
    /* A ruled line says nothing, but "-- -- --" is a row of unknown bytes. */
    if (!line[strspn(line, "-_=+|: ")] && !text_starts_with(line, "-- -- -- "))
        return "";
    /* The bars of a Markdown table only separate its cells. */
    for (const char *at = line; *line == '|' && *at; at++)
        bars += *at == '|';
    for (char *at = line; bars >= FEWEST_TABLE_BARS && (at = strchr(at, '|'));)
        *at = ' ';
    line = text_trim(line);
    /* Markdown escapes the star for repeated rows, or renders it as a bullet. */
    return strcmp(line, "\\*") == 0 || strcmp(line, "\xe2\x80\xa2") == 0 ? "*" : line;
}

/* C prints a signed char of 80h as ffffff80. Beside a plain byte, that is no double word. */
static void undo_sign_extension(char *text)
{
    static const char extension[] = "ffffff";
    const size_t length = strlen(extension);
    bool found = false;
    for (const char *at = text; *at && !found; at++)
        found = at - text > 4 && *at == ' ' && at[-3] == ' ' && at[-4] > ' ' &&
                strncmp(at + 1, extension, length) == 0 && hex_length(at - 2) == 2 &&
                hex_length(at + 1) == length + 2;
    for (char *at = text; found && *at; at += MAX(hex_length(at), 1))
        if (hex_length(at) == length + 2 && strncmp(at, extension, length) == 0)
            memset(at, ' ', length);
}

struct line line_start(char *text)
{
    struct lines lines = {text, 0};
    char *end = text;
    undo_sign_extension(text);
    /* Each line ends in a zero. Blank ones are kept, so that lines can still be counted. */
    for (unsigned kept = 0;; kept++) {
        char *line = lines_next(&lines);
        if (!line)
            return (struct line){"", text, end, 0};
        const char *bare = unwrap(line);
        const size_t size = strlen(bare) + 1;
        for (; kept + 1 < lines.number; kept++)
            *end++ = '\0';
        end = (char *)memmove(end, bare, size) + size;
    }
}

bool line_advance(struct line *line)
{
    while (line->next < line->end) {
        line->text = line->next;
        line->next += strlen(line->text) + 1;
        line->number++;
        if (*line->text)
            return true;
    }
    return false;
}

bool line_is_mostly_hex(const char *text)
{
    size_t digits = 0, letters = 0;
    for (; *text; text++) {
        if (isxdigit((uint8_t)*text))
            digits++;
        else if (isalpha((uint8_t)*text) && !strchr("xXhHO", *text))
            letters++;
    }
    return digits && digits >= 3 * letters;
}

bool line_resembles(const char *text, const char *model)
{
    size_t length = 0, differences = 0;
    for (; text[length] && model[length]; length++)
        differences += text[length] != model[length] &&
                       (hex_digit(text[length]) < 0 || hex_digit(model[length]) < 0);
    return strpbrk(text, "0123456789") && differences <= 1 + length / 8 &&
           strlen(text) <= length + 2;
}

bool line_starts_like(const char *text, const char *model)
{
    return strncmp(text, model, strcspn(model, " [{") + 1) == 0;
}

/* Whether the text is 16 numbers that count up from `first`. */
static bool counts_from(const char *at, uint32_t first)
{
    for (uint32_t column = first; column < first + GRID_COLUMNS; column++) {
        at += strspn(at, " ,|-+_");
        at += text_starts_with(at, "0x") ? 2 : 0;
        const size_t digits = hex_length(at);
        if (digits < 1 || digits > 2 || hex_value(at, digits) != column)
            return false;
        at += digits;
    }
    return hex_length(at + strspn(at, " ,")) != 2;
}

bool line_is_header(const struct line *line)
{
    const char *at = line->text;
    for (int words = 0; !counts_from(at, 0); words++) { /* "Offset(h)", "addr :" */
        if (words == MOST_HEADER_WORDS || isdigit((uint8_t)*at))
            return false;
        at += strcspn(at, " ,");
        at += strspn(at, " ,:");
    }
    /* If the next line counts on, both are data. */
    struct line next = *line;
    return !line_advance(&next) || !counts_from(next.text, GRID_COLUMNS);
}
