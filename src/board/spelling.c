#include "board/spelling.h"

#include <ctype.h>

#include "base/number.h"

struct squeezed {
    char text[40];
};

/* The words on one line mean the same. They are spelt as squeeze() leaves them. */
static const char *const synonyms[] = {
    " yes on true enable enabled 1 ",
    " no off false disable disabled none 0 ",
    " ega/vga vga/ega vga ega svga ",
    " mono monochrome mda hercules ",
    " 1.2m 1200k 1200 ",
    " 1.44m 1440k 1440 ",
    " 2.88m 2880k 2880 ",
};

/*
 * Copies the text in lower case, without spaces and colons. A size loses the B or iB after its K or
 * M.
 */
static bool squeeze(const char *text, struct squeezed *word)
{
    const bool is_number = isdigit((unsigned char)*text);
    size_t used = 0;
    for (; *text && used < sizeof word->text - 1; text++)
        if (*text != ' ' && (*text != ':' || is_number))
            word->text[used++] =
                (char)(is_number && *text == ',' ? '.' : tolower((unsigned char)*text));
    word->text[used] = '\0';
    char *unit = word->text + strspn(word->text, "0123456789.");
    if (is_number && (*unit == 'k' || *unit == 'm') &&
        (strcmp(unit + 1, "b") == 0 || strcmp(unit + 1, "ib") == 0))
        unit[1] = '\0';
    return used && !*text;
}

static bool is_among(const char *words, const struct squeezed *word)
{
    char spaced[sizeof word->text + 2];
    snprintf(spaced, sizeof spaced, " %s ", word->text);
    return strstr(words, spaced) != NULL;
}

bool spelling_matches(const char *typed, const char *choice, bool with_digits)
{
    struct squeezed given, offered;
    if (!squeeze(typed, &given) || !squeeze(choice, &offered))
        return false;
    const size_t digits = strspn(offered.text, "0123456789.");
    const char *unit = offered.text + digits;
    if (strcmp(given.text, offered.text) == 0 ||
        ((strcmp(unit, "k") == 0 || strcmp(unit, "m") == 0) && strlen(given.text) == digits &&
         strncmp(given.text, offered.text, digits) == 0))
        return true;
    for (size_t i = 0; i < COUNT(synonyms) && *unit && (with_digits || given.text[1]); i++)
        if (is_among(synonyms[i], &given) && is_among(synonyms[i], &offered))
            return true;
    return false;
}

/* A size in K cannot have a fraction: in 1,024K and 1.024K the mark separates thousands. */
bool spelling_scan_kib(const char *typed, uint32_t *kib)
{
    struct squeezed word;
    int64_t thousandths;
    if (!squeeze(typed, &word) || !isdigit((unsigned char)*word.text))
        return false;
    char *unit = word.text + strlen(word.text) - 1;
    const uint32_t scale = *unit == 'm' ? 1024 : *unit == 'k' && !strchr(word.text, '.');
    *unit = '\0';
    if (!scale || !fixed_scan(word.text, 3, UINT32_MAX / scale, &thousandths) ||
        (uint32_t)thousandths * scale % 1000)
        return false;
    *kib = (uint32_t)thousandths * scale / 1000;
    return true;
}
