#include "base/text.h"

#include <ctype.h>

enum encoding { ENCODING_8_BIT, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

/* Without a byte-order mark, UTF-16 shows as a zero in every other byte. */
static enum encoding detect(const struct blob *blob)
{
    if (blob->size < 2)
        return ENCODING_8_BIT;
    if (blob->data[0] == 0xff && blob->data[1] == 0xfe)
        return ENCODING_UTF16_LE;
    if (blob->data[0] == 0xfe && blob->data[1] == 0xff)
        return ENCODING_UTF16_BE;

    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < blob->size; i++)
        zeros[i % 2] += blob->data[i] == 0;
    if (zeros[1] > blob->size / 3 && zeros[0] <= blob->size / 16)
        return ENCODING_UTF16_LE;
    if (zeros[0] > blob->size / 3 && zeros[1] <= blob->size / 16)
        return ENCODING_UTF16_BE;
    return ENCODING_8_BIT;
}

static size_t put_utf8(char *out, uint32_t code)
{
    static const uint8_t lead[] = {0, 0x00, 0xc0, 0xe0, 0xf0};
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(lead[length] | code);
    return length;
}

/* Returns the length in UTF-8. With `out` NULL it only measures. */
static size_t from_utf16(const struct blob *blob, enum encoding encoding, char *out)
{
    const size_t high = encoding == ENCODING_UTF16_LE;
    char dropped[4];
    size_t used = 0;
    uint32_t first_half = 0;
    for (size_t i = 0; i + 1 < blob->size; i += 2) {
        const uint32_t unit = (uint32_t)blob->data[i + high] << 8 | blob->data[i + 1 - high];
        char *to = out ? out + used : dropped;
        if ((unit & 0xfc00) == 0xdc00 && first_half)
            used += put_utf8(to, 0x10000 + ((first_half & 0x3ff) << 10 | (unit & 0x3ff)));
        else if ((unit & 0xfc00) != 0xd800)
            used += put_utf8(to, unit);
        first_half = (unit & 0xfc00) == 0xd800 ? unit : 0;
    }
    return used;
}

enum status text_decode(struct diag *diag, struct blob *blob)
{
    const enum encoding encoding = detect(blob);
    const size_t length =
        encoding == ENCODING_8_BIT ? blob->size : from_utf16(blob, encoding, NULL);
    char *text = encoding == ENCODING_8_BIT ? (char *)blob->data : calloc(length + 1, 1);
    if (!text)
        return NO_MEMORY(diag);
    if (encoding != ENCODING_8_BIT)
        from_utf16(blob, encoding, text);
    text[length] = '\0';

    if (strlen(text) != length) {
        diag_set(diag, "it is not plain text: line %zu has a zero byte", text_line_count(text));
        if (encoding != ENCODING_8_BIT)
            free(text);
        return STATUS_USAGE;
    }
    if (encoding != ENCODING_8_BIT)
        free(blob->data);
    text_tidy(text);
    *blob = (struct blob){(uint8_t *)text, strlen(text)};
    return STATUS_OK;
}

enum status text_decode_copy(struct diag *diag, const struct blob *blob, char **text)
{
    struct blob copy = {malloc(blob->size + 1), blob->size};
    if (!copy.data)
        return NO_MEMORY(diag);
    memcpy(copy.data, blob->data, blob->size);
    const enum status status = text_decode(diag, &copy);
    *text = (char *)copy.data;
    return status;
}

size_t text_line_count(const char *text)
{
    size_t count = 1;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

size_t text_most_entries(const char *text)
{
    size_t count = 1;
    for (text += strspn(text, " \n"); *text; text += strspn(text, " \n")) {
        count += *text != '#';
        text += strcspn(text, "\n");
    }
    return count;
}

void text_tidy(char *text)
{
    static const struct {
        const char *from;
        char to; /* 0 drops it */
    } swaps[] = {
        {"\r\r\n", '\n'},      {"\r\n", '\n'},        {"\r", '\n'},
        {"\t", ' '},           {"\f", ' '},           {"\xc2\xa0", ' '}, /* no-break space */
        {"\xe2\x80\xaf", ' '}, {"\xe2\x80\x89", ' '}, /* narrow and thin spaces */
        {"\xe2\x88\x92", '-'},                        /* minus sign */
        {"\xef\xbb\xbf", 0},   {"\xe2\x80\x8b", 0},   /* byte-order mark, zero-width space */
        {"\x1a", 0},                                  /* the end of a DOS file */
    };

    char *out = text;
    while (*text) {
        if (text[0] == '\033' && text[1] == '[') { /* a terminal's colours */
            text += 2 + strspn(text + 2, "0123456789;?");
            text += isalpha((unsigned char)*text) != 0;
            continue;
        }
        size_t i = *text >= ' ' && *text <= '~' ? COUNT(swaps) : 0;
        while (i < COUNT(swaps) && strncmp(text, swaps[i].from, strlen(swaps[i].from)) != 0)
            i++;
        if (i == COUNT(swaps)) {
            *out++ = *text++;
            continue;
        }
        text += strlen(swaps[i].from);
        if (swaps[i].to)
            *out++ = swaps[i].to;
    }
    *out = '\0';
}

char *text_trim(char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    size_t length = strlen(text);
    while (length && isspace((unsigned char)text[length - 1]))
        text[--length] = '\0';
    return text;
}

char *text_unquote(char *line)
{
    return line + strspn(line, "> ");
}

bool text_starts_with(const char *text, const char *prefix)
{
    for (; *prefix; prefix++, text++)
        if (*text != *prefix && tolower((unsigned char)*text) != tolower((unsigned char)*prefix))
            return false;
    return true;
}

bool text_is(const char *text, const char *word)
{
    return text_starts_with(text, word) && !text[strlen(word)];
}

bool text_is_part(const char *word, const char *text, size_t length)
{
    return strlen(word) == length && text_starts_with(text, word);
}

static char *cut(char **cursor, const char *separator)
{
    char *piece = *cursor;
    *cursor += strcspn(piece, separator);
    if (**cursor)
        *(*cursor)++ = '\0';
    return piece;
}

char *lines_next(struct lines *lines)
{
    while (*lines->rest) {
        lines->number++;
        char *line = text_trim(cut(&lines->rest, "\n"));
        if (*line)
            return line;
    }
    return NULL;
}

char *word_next(char **cursor)
{
    *cursor += strspn(*cursor, " ");
    return **cursor ? cut(cursor, " ") : NULL;
}
