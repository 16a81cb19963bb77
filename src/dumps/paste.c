#include "dumps/paste.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

enum { FEWEST_TABLE_BARS = 10 };

static char *skip_opening_marks(char *line)
{
    static const char *const marks[] = {"`", "[code]", "<pre>", "<code>"};
    for (size_t i = 0; i < COUNT(marks); i++)
        while (text_starts_with(line, marks[i]))
            line += strlen(marks[i]);
    return line;
}

static void flatten_table_row(char *line)
{
    size_t bars = 0;
    for (const char *at = line; *at; at++)
        bars += *at == '|';
    for (char *at = *line == '|' && bars >= FEWEST_TABLE_BARS ? line : NULL; at;
         at = strchr(at, '|'))
        *at = ' ';
}

static const char *unwrap(char *line)
{
    line = skip_opening_marks(text_unquote(line));
    flatten_table_row(line);
    line = text_trim(line);
    /* Markdown escapes the star for repeated rows, or renders it as a bullet. */
    return strcmp(line, "\\*") == 0 || strcmp(line, "\xe2\x80\xa2") == 0 ? "*" : line;
}

/* C prints a signed char of 80h as ffffff80. Beside a plain byte, that is no double word. */
static void undo_sign_extension(char *text)
{
    static const char extension[] = " ffffff";
    const size_t length = strlen(extension);
    const char *at = text;
    while ((at = strstr(at, extension)) &&
           !(at - text > 4 && at[-4] > ' ' && at[-3] == ' ' && hex_length(at - 2) == 2 &&
             hex_length(at + length) == 2))
        at += length;
    for (char *word = text; at && (word = strstr(word, extension + 1)); word += length - 1)
        if (hex_length(word) == length + 1)
            memset(word, ' ', length - 1);
}

bool paste_split(char *text, struct paste *paste)
{
    undo_sign_extension(text);
    struct lines lines = {text, 0};
    paste->end = paste->lines = calloc(text_line_count(text), sizeof *paste->lines);
    for (char *line; paste->lines && (line = lines_next(&lines));) {
        const char *bare = unwrap(line);
        if (*bare)
            *paste->end++ = (struct paste_line){bare, lines.number};
    }
    return paste->lines != NULL;
}

bool paste_is_mostly_hex(const char *text)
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
